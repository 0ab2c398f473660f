//! Compiles JSON patterns to Rust.

#![forbid(unsafe_code)]

mod emit;
mod plan;
