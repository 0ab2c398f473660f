#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod defaults;
mod format;
mod pattern;
mod program;
mod regex;
mod select;
mod tree;

pub use defaults::settle_defaults;
pub use pattern::{Fault, FaultKind, Matcher};
pub use program::finish;
pub use select::{Addition, Selection, edit, locate};
