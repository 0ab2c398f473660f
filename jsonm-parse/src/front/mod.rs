//! The front ends, which turn texts into the IR. Each of the three for patterns gives a [`Unit`]:
//! nodes that are numbered from zero and whose defs are not yet resolved.
//!
//! Tokens are winnow parsers. The grammars need no backtracking above the tokens, so each rule is a
//! plain function that commits on its first token and reports what it expected.

mod captures;
mod cursor;
mod idiom;
mod jsonm;
mod jspec;
mod literal;
pub(crate) mod openapi;
mod parser;
mod rejson;
pub(crate) mod schema;
pub(crate) mod selector;
mod unit;

pub(crate) use cursor::doc_text;
pub(crate) use jsonm::{single_spaced, unknown_name};
use parser::Parser;
pub(crate) use unit::{Definition, Unit};

use crate::{
    Diagnostic, Language, Source, Span,
    ir::{Node, selector::Selector},
};

type Parsed<T> = Result<T, Diagnostic>;

/// Parses `source` as a pattern in `language`.
pub(crate) fn parse(source: &Source, language: Language) -> Parsed<Unit> {
    let cursor = cursor::Cursor::new(source, language);
    let mut unit = match language {
        Language::JsonSelect | Language::JsonMatch => {
            Err(Diagnostic::unplaced(format!("`{}` is a selector, not a pattern", source.name)))
        }
        _ if cursor.rest().is_empty() => {
            Err(cursor.error(0..0, "the pattern is empty").with_help(match language {
                Language::Rejson => "`_` matches any value",
                _ => "`*` matches any value",
            }))
        }
        Language::Jsonm => Parser::run(cursor, Parser::jsonm),
        Language::Jspec => Parser::run(cursor, Parser::jspec),
        Language::Rejson => Parser::run(cursor, Parser::rejson),
    }?;
    unit.file.language = Some(language);
    Ok(unit)
}

impl Selector {
    /// Parses `source` as a selector in `language`.
    ///
    /// # Errors
    ///
    /// Its first fault, or that `language` is one of patterns.
    pub fn parse(source: &Source, language: Language) -> Result<Self, Diagnostic> {
        match language {
            Language::JsonSelect => selector::parse_jsonselect(source),
            Language::JsonMatch => selector::parse_jsonmatch(source),
            _ => {
                Err(Diagnostic::unplaced(format!("`{}` is a pattern, not a selector", source.name)))
            }
        }
    }
}

/// The tokens of a `.jsonm` or JSPEC file that has no syntax error and no unknown keyword.
pub(crate) fn tokens(source: &Source, language: Language) -> Parsed<Vec<Span>> {
    let unit = parse(source, language)?;
    let is_unknown = |span: &Span| !jsonm::is_def_name(&source.text[span.clone()]);
    let mut nodes = unit.nodes.iter().zip(&unit.spans);
    match nodes.find(|(node, span)| matches!(node, Node::Ref(_)) && is_unknown(span)) {
        Some((_, span)) => Err(unknown_name(source, span.clone(), std::iter::empty())),
        None => Ok(unit.tokens),
    }
}
