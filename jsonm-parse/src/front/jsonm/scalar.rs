//! The atoms of `.jsonm` that hold no other pattern, with their ranges and sizes.

use std::ops::Bound;

use super::{Parser, is_def_name};
use crate::{
    front::{Parsed, cursor::word},
    pattern::{Count, DefId, Format, Node, NodeId, Number, NumberClass, NumberTest, StringTest},
    regex::{Dialect, Regex},
};

/// The words that are atoms, apart from the formats.
pub(super) const KEYWORDS: [&str; 9] =
    ["null", "true", "false", "boolean", "string", "int", "integer", "float", "number"];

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
            return Err(self.misplaced_capture());
        } else if let Some(word) = self.cursor.take(word) {
            self.word(word)?
        } else if let Some(numeral) = self.cursor.numeral()? {
            let value = numeral.as_input();
            let class = match value {
                Number::Integer(_) => NumberClass::Integer,
                Number::Float(_) => NumberClass::Float,
            };
            Node::Number(NumberTest::literal(class, value))
        } else {
            return Err(self.cursor.expected("a pattern"));
        };
        Ok(self.unit.push(node, span))
    }

    fn word(&mut self, word: &str) -> Parsed<Node> {
        Ok(match word {
            "null" => Node::Null,
            "true" | "false" => Node::Bool(Some(word == "true")),
            "boolean" => Node::Bool(None),
            "string" if self.cursor.at("[") => {
                let message = "a string's length takes round brackets, as in `string(1, 64)`";
                return Err(self.cursor.error(self.cursor.next_span(), message));
            }
            "string" => Node::String(StringTest::Length(self.size()?)),
            "int" => self.range(NumberClass::Unsigned)?,
            "integer" => self.range(NumberClass::Signed)?,
            "float" => self.range(NumberClass::Float)?,
            "number" => self.range(NumberClass::Any)?,
            _ if is_def_name(word) => Node::Ref(DefId(0)),
            _ => match Format::ALL.into_iter().find(|format| format.name() == word) {
                Some(format) => Node::String(StringTest::Format(format)),
                None => {
                    let known: Vec<_> = super::words().collect();
                    return Err(self.cursor.unknown_word(self.cursor.last_span(), &known));
                }
            },
        })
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

    /// `range = ( "[" | "(" ) [ NUMBER ] "," [ NUMBER ] ( "]" | ")" )`, if one comes next.
    fn range(&mut self, class: NumberClass) -> Parsed<Node> {
        let start = self.cursor.next_span().start;
        let Some(lower) = self.bracket("[", "(") else {
            return Ok(Node::Number(NumberTest::all(class)));
        };
        let min = self.range_bound(class)?;
        self.cursor.expect(",").map_err(|error| {
            error.with_help("a range has two ends, as in `[1, 10]`, `(0, 1)` or `[1, ]`")
        })?;
        let max = self.range_bound(class)?;
        let upper = self.bracket("]", ")").ok_or_else(|| self.cursor.expected("`]` or `)`"))?;
        if min.zip(max).is_some_and(|(min, max)| min.compare(max).is_gt()) {
            let span = start..self.cursor.last_span().end;
            return Err(self.cursor.error(span, "the lower bound is above the upper bound"));
        }
        let (min, max) = (min.map_or(Bound::Unbounded, lower), max.map_or(Bound::Unbounded, upper));
        Ok(Node::Number(NumberTest { min, max, ..NumberTest::all(class) }))
    }

    fn bracket(&mut self, square: &str, round: &str) -> Option<fn(Number) -> Bound<Number>> {
        if self.cursor.eat(square) {
            Some(Bound::Included)
        } else {
            self.cursor.eat(round).then_some(Bound::Excluded)
        }
    }

    fn range_bound(&mut self, class: NumberClass) -> Parsed<Option<Number>> {
        let Some(numeral) = self.cursor.numeral()? else { return Ok(None) };
        if matches!(class, NumberClass::Float | NumberClass::Any) {
            return Ok(Some(numeral.value));
        }
        numeral.as_whole().map(Some).ok_or_else(|| {
            self.cursor
                .error(self.cursor.last_span(), "an integer's bound cannot be fractional")
                .with_help("round the bound, or use `number`")
        })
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
