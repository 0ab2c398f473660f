#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod format;
mod pattern;
mod regex;
mod select;

pub use pattern::{Fault, FaultKind, Matcher};
pub use select::locate;
