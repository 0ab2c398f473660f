//! The plainest correct evaluator of jsonm's IRs.

#![forbid(unsafe_code)]

mod format;
mod regex;
mod select;

pub use select::locate;
