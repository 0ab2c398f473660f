#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod decode;
mod diagnostic;
mod english;
pub mod format;
mod front;
mod language;
pub mod limits;
pub mod lint;
mod load;
pub mod names;
pub mod pattern;
pub mod regex;
pub mod schema;
pub mod selector;
mod simplify;
mod text;
mod warning;

pub use diagnostic::{Diagnostic, Source, Span};
pub use english::singular;
pub use language::Language;
pub use load::Loader;
pub use text::{nearest, quoted};
pub use warning::{Lint, WarningLevels};
