//! The plainest correct evaluator of jsonm's IRs.

#![forbid(unsafe_code)]

mod select;

pub use select::locate;
