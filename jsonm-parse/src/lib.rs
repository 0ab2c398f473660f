//! The front ends of jsonm: text in, one of two small IRs out.

#![forbid(unsafe_code)]

mod diagnostic;
pub mod pattern;
pub mod regex;
pub mod selector;

pub use diagnostic::{Diagnostic, Source, Span};
