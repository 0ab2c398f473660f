//! Warnings about patterns that compile, but probably do not say what was meant.

mod allow;

pub(crate) use allow::is_allow_comment;
pub use allow::is_allowed;
