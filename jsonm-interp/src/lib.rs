#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod defaults;
mod format;
mod pattern;
mod regex;
mod select;

#[allow(unused_imports)]
pub use defaults::*;
pub use pattern::{Fault, FaultKind, Matcher};
pub use select::*;
