#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod decode;
mod diagnostic;
mod english;
mod front;
mod language;
pub mod limits;
mod load;
pub mod pattern;
pub mod regex;
pub mod selector;
mod text;

pub use diagnostic::{Diagnostic, Source, Span};
pub use english::singular;
pub use language::Language;
pub use load::Loader;
pub use text::quoted;
