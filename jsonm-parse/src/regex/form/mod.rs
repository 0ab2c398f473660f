//! The one form that every dialect is translated to, and the rewrites that keep its meaning.

pub(super) mod case;
mod node;
pub(super) mod reference;
pub(super) mod search;
pub(super) mod set;
pub(super) mod simplify;
pub(super) mod split;
pub(super) mod unicode;

pub use node::{Look, Node, Reference, Times, Width};
pub use set::CharSet;
pub use split::Split;

use crate::Span;

/// Whose meaning a regex has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// `java.util.regex.Pattern`, in `.jsonm` files.
    Java,
    /// Python 3.11's `re`, in `.jspec` files.
    Python,
    /// ECMA-262, in JSON Schema. Such a regex may match anywhere in a string, so its translation
    /// allows any text beside each end that has no anchor.
    Ecma,
}

impl Dialect {
    /// Whether its regexes are [split](Split) before a general engine gets them. Only then may a
    /// count be larger than an engine could write out.
    pub fn splits(self) -> bool {
        self == Self::Ecma
    }
}

/// Why a regex is refused.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RegexError {
    /// Where, within the regex's text.
    pub span: Span,
    /// What is wrong.
    pub message: String,
}
