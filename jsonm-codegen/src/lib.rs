#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod build;
mod emit;
mod ident;
mod plan;
mod project;

#[doc(hidden)]
pub use build::replace_file;
pub use build::{Build, Draft, Error, Generated, Warning};
