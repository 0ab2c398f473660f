//! Regexes of two dialects, translated to one form.

use crate::Span;

/// Whose meaning a regex has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// `java.util.regex.Pattern`, in `.jsonm` files.
    Java,
    /// Python 3.11's `re`, in `.jspec` files.
    Python,
}

/// A regex that must match a whole string.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Regex {
    source: String,
    dialect: Dialect,
}

/// Why a regex is refused.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RegexError {
    /// Where, within the regex's text.
    pub span: Span,
    /// What is wrong.
    pub message: String,
}

impl Regex {
    /// Translates `source`, the text between the delimiters.
    pub fn parse(source: &str, dialect: Dialect) -> Result<Self, RegexError> {
        Ok(Self { source: source.to_owned(), dialect })
    }

    /// The text as written.
    pub fn source(&self) -> &str {
        &self.source
    }
}
