//! `as`, `with` and `where`, which name the application's own Rust types and functions.

use winnow::token::take;

use super::Parser;
use crate::{
    front::{Parsed, cursor::word, rust},
    ir::{Custom, Node, NodeId},
    words::code,
};

impl Parser<'_> {
    /// `[ "as" RustType [ "with" RustPath ] ] { "where" RustPath }`, after the pattern `inner`.
    pub(super) fn customized(&mut self, inner: NodeId) -> Parsed<NodeId> {
        if !matches!(self.cursor.peek(word), Some("as" | "with" | "where")) {
            return Ok(inner);
        }
        let start = self.cursor.next_span().start;
        let rust_type = self.rust_after("as", rust::Item::Type)?;
        let module = match rust_type {
            Some(_) => self.rust_after("with", rust::Item::Module)?,
            None => None,
        };
        let mut checks = Vec::new();
        while let Some(check) = self.rust_after("where", rust::Item::Function)? {
            checks.push(check);
        }
        let span = self.cursor.next_span();
        let next = self.cursor.text(span.clone());
        let help = match next {
            "as" | "with" => "the order is `pattern as Type with module where function`",
            "&" => "`as` and `where` apply to a whole branch: write `a & b as Type`",
            _ => {
                let custom = Node::Custom(Custom { inner, rust_type, module, checks });
                return Ok(self.unit.push(custom, self.cursor.since(start)));
            }
        };
        Err(self.cursor.error(span, format!("{} cannot stand here", code(next))).with_help(help))
    }

    /// Takes `keyword` and the Rust that follows it as one token, if `keyword` comes next.
    fn rust_after(&mut self, keyword: &str, item: rust::Item) -> Parsed<Option<String>> {
        if !self.cursor.eat_word(keyword) {
            return Ok(None);
        }
        let text = rust::extent(self.cursor.rest());
        if text.is_empty() {
            return Err(self.cursor.expected(item.noun()).with_help(item.example()));
        }
        self.cursor.take(take(text.chars().count()));
        match rust::check(text, item) {
            Ok(()) => Ok(Some(rust::single_spaced(text).into_owned())),
            Err(reason) => {
                let message = format!("{} is not {}: {reason}", code(text), item.noun());
                Err(self.cursor.error_at_last(message).with_help(item.example()))
            }
        }
    }
}
