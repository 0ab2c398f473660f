#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod build;
mod emit;
mod ident;
mod plan;
mod project;

pub use build::*;
