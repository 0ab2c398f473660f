//! What users of the first release have stored: pattern files, and the code that it generated from
//! them with `--serde`, `--set events` and `--c-header`. Between them they use all of the runtime's
//! `v1` module.
//!
//! Never edit or regenerate these files. If they stop compiling or change an answer, so do users'.

/// The stored code.
pub mod generated;
#[cfg(test)]
mod tests;
