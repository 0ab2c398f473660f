//! Holds `select`, `first`, `locate`, `select_slice`, the edits and the interpreter to one answer.

mod answers;
mod cases;
mod compiled;
mod edits;
mod growth;
mod random;
