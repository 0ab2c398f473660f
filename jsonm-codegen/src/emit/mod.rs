//! Prints plans as tokens.

pub(crate) mod c;
mod regex;
mod selector;
