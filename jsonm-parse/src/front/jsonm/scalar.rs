//! The atoms of `.jsonm` that hold no other pattern, and sizes.

use super::{Parser, is_def_name, number::number_keyword, unknown_name};
use crate::{
    front::{Parsed, cursor::word},
    ir::{Count, DefId, Format, Node, NodeId, Number, NumberClass, NumberTest, StringTest},
    regex::{Dialect, Regex},
};

/// The words that are atoms, apart from the formats and the sized integers.
pub(super) const KEYWORDS: [&str; 11] = [
    "null", "true", "false", "boolean", "string", "int", "integer", "float", "number", "whole",
    "raw",
];

impl Parser<'_> {
    /// `atom = "*" | NUMBER | STRING | REGEX | word | …`
    pub(super) fn scalar(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.next_span();
        let node = if self.cursor.eat("*") {
            Node::Any
        } else if self.cursor.at("\"") {
            Node::String(StringTest::Literal(self.cursor.string()?))
        } else if self.at_regex() {
            Node::String(StringTest::Regex(self.regex()?))
        } else if self.cursor.word_before('@').is_some() {
            self.refuse_banned_capture()?;
            let error = self.cursor.error(span, "a capture needs parentheses here");
            return Err(error.with_help("write `(name @ pattern)`"));
        } else if let Some(word) = self.cursor.take(word) {
            self.word(word)?
        } else if let Some(numeral) = self.cursor.numeral()? {
            let value = numeral.as_input();
            let class = match value {
                Number::Integer(_) => NumberClass::Integer,
                Number::Float(_) => NumberClass::Float,
            };
            Node::Number(NumberTest::literal(class, value))
        } else if self.cursor.at("#[") {
            let message =
                "an attribute stands before a member, or before a whole branch of a union";
            return Err(self.cursor.error(span, message));
        } else {
            return Err(self.cursor.expected("a pattern"));
        };
        Ok(self.unit.push(node, span))
    }

    fn word(&mut self, word: &str) -> Parsed<Node> {
        self.refuse_list_suffix(self.cursor.last_span().start)?;
        self.refuse_type_arguments(word)?;
        if let Some(test) = number_keyword(word) {
            return self.number(test);
        }
        Ok(match word {
            "null" => Node::Null,
            "true" | "false" => Node::Bool(Some(word == "true")),
            "boolean" => Node::Bool(None),
            "string" if self.cursor.at("[") => {
                let message = "a string's length takes round brackets, as in `string(1, 64)`";
                return Err(self.cursor.error_at_next(message));
            }
            "string" => Node::String(StringTest::Length(self.size()?)),
            "raw" => Node::Raw,
            _ if is_def_name(word) => Node::Ref(DefId(0)),
            _ => match Format::IN_JSONM.into_iter().find(|format| format.name() == word) {
                Some(format) => Node::String(StringTest::Format(format)),
                None => self.unknown_word()?,
            },
        })
    }

    /// Stands in for the last word, so that the linker can report it with the other unknown names.
    fn unknown_word(&mut self) -> Parsed<Node> {
        let span = self.cursor.last_span();
        let error = || unknown_name(self.cursor.source, span, std::iter::empty());
        self.state.unknown_word.get_or_insert_with(error);
        // The bounds of `str(1, 5)` are no second fault.
        if self.cursor.at_any("([%") {
            self.number(NumberTest::all(NumberClass::Any))?;
        }
        Ok(Node::Ref(DefId(0)))
    }

    pub(super) fn at_regex(&self) -> bool {
        self.cursor.at("/") && !self.cursor.at("/*")
    }

    /// `REGEX = "/" … "/"`. Only one that starts with the flag `x` may run over several lines, so
    /// that a forgotten slash is reported where it is missing.
    pub(super) fn regex(&mut self) -> Parsed<Regex> {
        let flags = self.cursor.rest().strip_prefix("/(?").unwrap_or_default();
        let free_spacing = flags.chars().take_while(char::is_ascii_alphabetic).any(|c| c == 'x');
        let source = self.cursor.raw_text('/', free_spacing)?;
        self.cursor.translate(&unescape_quoted_slashes(source), Dialect::Java)
    }

    /// `size = "(" count ")"`, if one comes next.
    pub(super) fn size(&mut self) -> Parsed<Count> {
        if self.cursor.eat("(") { self.count(")") } else { Ok(Count::ANY) }
    }

    /// `count = N | [ N ] "," [ N ]`, and the bracket that closes it.
    pub(super) fn count(&mut self, close: &str) -> Parsed<Count> {
        let start = self.cursor.last_span().start;
        let min = self.count_end()?;
        let max = match min {
            _ if self.cursor.eat(",") => self.count_end()?,
            Some(_) => min,
            None => return Err(self.cursor.expected("a count")),
        };
        self.cursor.expect(close).map_err(|error| match close {
            ")" => error.with_help("a length has round brackets and includes both its bounds"),
            _ => error,
        })?;
        self.cursor.checked_count(start, min.unwrap_or(0), max)
    }

    fn count_end(&mut self) -> Parsed<Option<u32>> {
        self.cursor.numeral()?.map(|numeral| self.cursor.count_bound(numeral.text)).transpose()
    }
}

/// Java reads `\/` as a slash by itself, except between `\Q` and `\E`.
fn unescape_quoted_slashes(source: &str) -> String {
    let mut out = String::with_capacity(source.len());
    let mut quoting = false;
    let mut chars = source.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, quoting, chars.peek()) {
            ('\\', true, Some('/')) => {}
            ('\\', true, next) => {
                quoting = next != Some(&'E');
                out.push(c);
            }
            ('\\', false, next) => {
                quoting = next == Some(&'Q');
                out.push(c);
                out.extend(chars.next());
            }
            _ => out.push(c),
        }
    }
    out
}
