//! Reads the text of a regex into a [`Node`](super::Node).
//!
//! There is one `Parser`, to which each dialect adds the rules of its own grammar.

mod common;
pub(super) mod ecma;
pub(super) mod java;
mod parser;
pub(super) mod python;
