//! Holds `select`, `first`, `locate`, `select_slice` and the interpreter to one answer.

mod answers;
mod cases;
mod compiled;
mod growth;
mod random;
