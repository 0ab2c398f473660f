//! Source texts, their languages, and the errors and warnings that point into them.

mod diagnostic;
mod language;
mod report;
mod warning;

pub use diagnostic::{Diagnostic, Source, Span};
pub use language::Language;
pub(crate) use report::Report;
pub use warning::{EDITION_2, Lint, WarningLevels};
