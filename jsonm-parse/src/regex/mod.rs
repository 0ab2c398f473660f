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

    /// The one string that it matches, if it is known to match exactly one.
    pub fn as_literal(&self) -> Option<&str> {
        self.source.chars().all(|c| c.is_alphanumeric() || c == '_').then_some(&self.source)
    }

    /// Whether it is known to match every string.
    pub fn matches_everything(&self) -> bool {
        self.source == "(?s).*"
    }

    /// Whether it is known that no string matches both.
    pub fn is_disjoint(&self, other: &Self) -> bool {
        other.as_literal().is_some_and(|text| self.matches(text) == Some(false))
    }

    /// Whether it matches `text`, or `None` if that is not known.
    pub fn matches(&self, text: &str) -> Option<bool> {
        self.as_literal().map(|literal| literal == text)
    }

    /// An anchored ECMA-262 pattern with the same meaning, if there is one.
    pub fn to_ecma(&self) -> Option<String> {
        self.as_literal().map(|literal| format!("^{literal}$"))
    }
}
