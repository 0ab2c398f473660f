//! `as`, `with` and `where`, which name the application's own Rust types and functions.

use std::borrow::Cow;

use winnow::token::take;

use super::Parser;
use crate::{
    front::{Parsed, cursor::word},
    ir::{Custom, Node, NodeId},
    words::code,
};

/// The most brackets and prefixes in one type, which bounds the recursion of Rust's parser.
const MAX_NESTING_MARKS: usize = 32;

/// What a piece of Rust must be.
#[derive(Clone, Copy)]
enum Item {
    Type,
    Module,
    Function,
}

impl Item {
    fn noun(self) -> &'static str {
        match self {
            Self::Type => "a Rust type",
            Self::Module => "the path of a Rust module",
            Self::Function => "the path of a Rust function",
        }
    }

    fn example(self) -> &'static str {
        match self {
            Self::Type => "write it as in `as uuid::Uuid` or `as std::collections::BTreeSet<_>`",
            Self::Module => {
                "write it as in `with crate::cents`, for a module with `read` and `write`"
            }
            Self::Function => "write it as in `where crate::rules::in_order`, with no arguments",
        }
    }
}

impl Parser<'_> {
    /// `[ "as" RustType [ "with" RustPath ] ] { "where" RustPath }`, after the pattern `inner`.
    pub(super) fn customized(&mut self, inner: NodeId) -> Parsed<NodeId> {
        if !matches!(self.cursor.peek(word), Some("as" | "with" | "where")) {
            return Ok(inner);
        }
        let start = self.cursor.next_span().start;
        let rust_type = self.rust_after("as", Item::Type)?;
        let module =
            if rust_type.is_some() { self.rust_after("with", Item::Module)? } else { None };
        let mut checks = Vec::new();
        while let Some(check) = self.rust_after("where", Item::Function)? {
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
    fn rust_after(&mut self, keyword: &str, item: Item) -> Parsed<Option<String>> {
        if !self.cursor.eat_word(keyword) {
            return Ok(None);
        }
        let text = extent(self.cursor.rest());
        if text.is_empty() {
            return Err(self.cursor.expected(item.noun()).with_help(item.example()));
        }
        self.cursor.take(take(text.chars().count()));
        match check(text, item) {
            Ok(()) => Ok(Some(single_spaced(text).into_owned())),
            Err(reason) => {
                let message = format!("{} is not {}: {reason}", code(text), item.noun());
                Err(self.cursor.error_at_last(message).with_help(item.example()))
            }
        }
    }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The type or path at the start of `text`. Outside brackets it ends at the first character that
/// cannot continue it, so `Vec<u8> where f, …` gives `Vec<u8>`.
fn extent(text: &str) -> &str {
    let (mut depth, mut end) = (0_usize, 0);
    for (at, c) in text.char_indices() {
        let (taken, rest) = (&text[..end], &text[at..]);
        let is_complete = taken.ends_with(|last| is_name_part(last) || ">)]".contains(last));
        match c {
            _ if c.is_ascii_whitespace() => continue,
            '<' | '(' | '[' => depth += 1,
            '>' | ')' | ']' if depth > 0 => depth -= 1,
            ',' | ';' | '&' | '\'' | '+' | '-' | '=' if depth > 0 => {}
            ':' => {}
            '#' if taken.ends_with('r') && end == at => {}
            _ if !is_name_part(c) => break,
            _ if depth == 0 && end < at && is_complete => break,
            _ if end == 0 && starts_with_keyword(rest) => break,
            _ => {}
        }
        end = at + c.len_utf8();
    }
    &text[..end]
}

/// Whether `text` starts with `where f`, say, rather than with `where::f`.
fn starts_with_keyword(text: &str) -> bool {
    let (name, rest) = text.split_at(text.find(|c| !is_name_part(c)).unwrap_or(text.len()));
    matches!(name, "with" | "where")
        && rest.starts_with(char::is_whitespace)
        && rest.trim_start().starts_with(is_name_part)
}

/// Parses `text` as Rust, and says what is wrong with it.
fn check(text: &str, item: Item) -> Result<(), String> {
    let marks = text.matches(['<', '(', '[', '&', '-', '+', '=', '\'']).count();
    let spaced_names = text.split_whitespace().filter(|it| it.ends_with(is_name_part)).count();
    if marks + spaced_names > MAX_NESTING_MARKS {
        return Err("it has too many parts, so give it an alias in Rust".to_owned());
    }
    let count = |marks: [char; 3]| text.matches(marks).count();
    if count(['<', '(', '[']) != count(['>', ')', ']']) {
        return Err("a bracket is never closed".to_owned());
    }
    let path = match item {
        Item::Type => match syn::parse_str(text).map_err(|error| error.to_string())? {
            syn::Type::Infer(_) => return Err("`_` can stand only inside a collection".to_owned()),
            syn::Type::Path(named) => named.path,
            _ => return Ok(()),
        },
        Item::Module | Item::Function => {
            syn::parse_str::<syn::ExprPath>(text).map_err(|error| error.to_string())?.path
        }
    };
    match path.segments.first() {
        Some(first) if first.ident == "super" || first.ident == "Self" => {
            Err(format!("paths start at the crate's root, which has no `{}`", first.ident))
        }
        _ => Ok(()),
    }
}

/// `text` with one space for each run of white space.
pub(crate) fn single_spaced(text: &str) -> Cow<'_, str> {
    if !text.contains(|c: char| c.is_ascii_whitespace()) {
        return text.into();
    }
    text.split_ascii_whitespace().collect::<Vec<_>>().join(" ").into()
}
