//! Compiles JSON patterns to Rust.

#![forbid(unsafe_code)]

mod build;
mod emit;
mod ident;
mod plan;
mod project;

pub use build::*;
