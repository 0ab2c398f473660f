//! Source texts, their languages, and the errors and warnings that point into them.

pub(crate) mod decode;
mod diagnostic;
mod language;
mod warning;

pub use diagnostic::{Diagnostic, Source, Span};
pub use language::Language;
pub use warning::{Lint, WarningLevels};
