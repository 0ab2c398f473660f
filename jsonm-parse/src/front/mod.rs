//! The three pattern front ends. Each turns one source into a [`Unit`]: IR nodes that are numbered
//! from zero and whose defs are not yet resolved.
//!
//! Tokens are winnow parsers. The grammars need no backtracking above the tokens, so each rule is a
//! plain function that commits on its first token and reports what it expected.

mod captures;
mod cursor;
mod idiom;
mod jsonm;
mod jspec;
mod literal;
mod rejson;
mod unit;

pub(crate) use jsonm::words;
pub(crate) use unit::{Import, Unit};

use crate::{Diagnostic, Language, Source};

type Parsed<T> = Result<T, Diagnostic>;

/// Parses `source` as a pattern in `language`.
pub(crate) fn parse(source: &Source, language: Language) -> Parsed<Unit> {
    let cursor = cursor::Cursor::new(source, language);
    match language {
        Language::JsonSelect | Language::JsonMatch => {
            Err(Diagnostic::unplaced(format!("`{}` is a selector, not a pattern", source.name)))
        }
        _ if cursor.rest().is_empty() => {
            Err(cursor.error(0..0, "the pattern is empty").with_help(match language {
                Language::Rejson => "`_` matches any value",
                _ => "`*` matches any value",
            }))
        }
        Language::Jsonm => jsonm::parse(cursor),
        Language::Jspec => jspec::parse(cursor),
        Language::Rejson => rejson::parse(cursor),
    }
}
