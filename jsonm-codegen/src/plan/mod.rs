//! Decides how to match, without tokens.

pub(crate) mod regex;
pub(crate) mod selector;
