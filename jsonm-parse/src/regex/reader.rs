//! What the parsers of all dialects share: a cursor, the groups so far, and the limits.

use std::collections::HashMap;

use super::{
    CharSet, Node, RegexError, Times,
    case::Folding,
    limits::{MAX_CLASS_RANGES, MAX_NESTING},
    node::{Reference, Width},
    set::SURROGATES,
};
use crate::{Span, words::code};

pub(super) type Parsed<T> = Result<T, RegexError>;

/// A place in a regex's text, with what has been read before it.
pub(super) struct Reader<'s> {
    source: &'s str,
    /// Each character, and the bytes of the source that it came from.
    chars: Vec<(char, Span)>,
    pub at: usize,
    depth: usize,
    class_ranges: usize,
    /// The width of each numbered group, once it is closed.
    groups: Vec<Option<Width>>,
    names: HashMap<String, usize>,
}

/// The characters of `source`, each with its bytes.
pub(super) fn spanned(source: &str) -> impl Iterator<Item = (char, Span)> {
    source.char_indices().map(|(offset, c)| (c, offset..offset + c.len_utf8()))
}

impl<'s> Reader<'s> {
    pub fn new(source: &'s str, chars: Vec<(char, Span)>) -> Self {
        let (groups, names) = Default::default();
        Self { source, chars, at: 0, depth: 0, class_ranges: 0, groups, names }
    }

    pub fn peek(&self) -> Option<char> {
        self.peek_past(0)
    }

    pub fn peek_past(&self, skipped: usize) -> Option<char> {
        self.chars.get(self.at + skipped).map(|(c, _)| *c)
    }

    pub fn take(&mut self) -> Option<char> {
        self.take_if(|_| true)
    }

    pub fn take_if(&mut self, test: impl FnOnce(char) -> bool) -> Option<char> {
        let next = self.peek().filter(|&c| test(c))?;
        self.at += 1;
        Some(next)
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.take_if(&test)).collect()
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(index, c)| self.peek_past(index) == Some(c));
        self.at += if found { text.chars().count() } else { 0 };
        found
    }

    /// Takes up to `most` digits, and returns their value and how many there were.
    pub fn digits(&mut self, radix: u32, most: usize) -> (u32, usize) {
        let digits = std::iter::from_fn(|| self.take_if(|c| c.is_digit(radix))?.to_digit(radix));
        digits.take(most).fold((0, 0), |(value, count), digit| {
            (value.saturating_mul(radix).saturating_add(digit), count + 1)
        })
    }

    /// The value of exactly `count` hexadecimal digits, in the escape that began at `start`.
    pub fn hex(&mut self, count: usize, start: usize) -> Parsed<u32> {
        match self.digits(16, count) {
            (value, found) if found == count => self.code_point(value, start),
            _ => Err(self.fault(start, &format!("needs {count} hexadecimal digits"))),
        }
    }

    pub fn code_point(&self, value: u32, start: usize) -> Parsed<u32> {
        if value > char::MAX.into() {
            return Err(self.fault(start, "is past the last character, U+10FFFF"));
        }
        Ok(value)
    }

    /// What follows `\u`. An escaped surrogate pair is one character.
    pub fn utf16_escape(&mut self, start: usize) -> Parsed<u32> {
        const LOW: u32 = 0xdc00;
        let high = self.hex(4, start)?;
        let after = self.at;
        if (*SURROGATES.start()..LOW).contains(&high)
            && self.eat(r"\u")
            && let (low @ LOW..=0xdfff, 4) = self.digits(16, 4)
        {
            return Ok(0x10000 + ((high - SURROGATES.start()) << 10) + (low - LOW));
        }
        self.at = after;
        Ok(high)
    }

    /// Whether nothing, or only a `^`, comes before the character at `start`.
    pub fn starts_after_caret(&self, start: usize) -> bool {
        matches!(self.chars[..start], [] | [('^', _)])
    }

    /// The bytes from the character at `start` to the cursor.
    fn span(&self, start: usize) -> Span {
        let from = self.chars.get(start).map_or(self.source.len(), |(_, span)| span.start);
        let last = self.chars[..self.at].last();
        from..last.map_or(from, |(_, span)| span.end.max(from))
    }

    /// An error about what was read since `start`.
    pub fn error(&self, start: usize, message: impl Into<String>) -> RegexError {
        RegexError { span: self.span(start), message: message.into() }
    }

    /// An error that quotes what was read since `start`, and goes on with `predicate`.
    pub fn fault(&self, start: usize, predicate: &str) -> RegexError {
        self.error(start, format!("{} {predicate}", code(&self.source[self.span(start)])))
    }

    /// The refusal of a valid construct.
    pub fn unsupported(&self, start: usize, construct: &str) -> RegexError {
        self.error(start, format!("{construct} is not supported"))
    }

    pub fn named_character(&mut self, start: usize) -> RegexError {
        self.take_while(|c| c != '}');
        self.take();
        self.error(
            start,
            r"a character name, `\N{…}`, is not supported: write the character itself",
        )
    }

    pub fn unclosed(&mut self, start: usize) -> RegexError {
        self.at = start + 1;
        self.fault(start, "is never closed")
    }

    /// Fails unless the whole text has been read, which only a stray `)` prevents.
    pub fn finish(&mut self) -> Parsed<()> {
        let start = self.at;
        self.take().map_or(Ok(()), |_| Err(self.fault(start, "closes no group")))
    }

    /// Goes inside the bracket at `start`.
    pub fn enter(&mut self, start: usize) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self.error(start, format!("nesting passes the limit of {MAX_NESTING}")));
        }
        Ok(())
    }

    /// Takes the `close` of the bracket at `start`.
    pub fn leave(&mut self, start: usize, close: &str) -> Parsed<()> {
        self.depth -= 1;
        if self.eat(close) { Ok(()) } else { Err(self.unclosed(start)) }
    }

    /// Counts the memory of a set that was read since `start`.
    pub fn charge(&mut self, set: &CharSet, start: usize) -> Parsed<()> {
        self.class_ranges += set.ranges().len();
        if self.class_ranges > MAX_CLASS_RANGES {
            let limit = format!("the limit of {MAX_CLASS_RANGES} ranges of characters");
            return Err(self.error(start, format!("its classes pass {limit}")));
        }
        Ok(())
    }

    pub fn charge_all(&mut self, node: &Node, start: usize) -> Parsed<()> {
        node.descendants().filter_map(Node::as_class).try_for_each(|set| self.charge(set, start))
    }

    pub fn range(&self, first: u32, last: u32, start: usize) -> Parsed<(u32, u32)> {
        if first > last {
            return Err(self.fault(start, "is a range that ends before it starts"));
        }
        Ok((first, last))
    }

    pub fn times(&self, min: u32, max: Option<u32>, start: usize) -> Parsed<Times> {
        if max.is_some_and(|max| max < min) {
            return Err(self.fault(start, "has a lower bound above its upper"));
        }
        Ok(Times::greedy(min, max))
    }

    pub fn atomic(&self, body: Node, start: usize) -> Parsed<Node> {
        if body.has_empty_loop() {
            let construct = "in an atomic group or under a possessive quantifier, \
                repeating something that can match the empty string";
            return Err(self.unsupported(start, construct));
        }
        Ok(body.atomic())
    }

    /// Both engines commit to each round of a possessive repetition, not only to the whole.
    pub fn possessive(&self, body: Node, times: Times, start: usize) -> Parsed<Node> {
        self.atomic(body.atomic().repeated(times), start)
    }

    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    /// Gives the next number to a group that opens at `start`.
    pub fn open_group(&mut self, name: Option<String>, start: usize) -> Parsed<usize> {
        self.groups.push(None);
        let number = self.groups.len();
        if name.is_some_and(|name| self.names.insert(name, number).is_some()) {
            return Err(self.fault(start, "repeats the name of an earlier group"));
        }
        Ok(number)
    }

    pub fn close_group(&mut self, number: usize, body: Node) -> Node {
        self.groups[number - 1] = Some(body.width());
        Node::Group(number, Box::new(body))
    }

    pub fn group_named(&self, name: &str, start: usize) -> Parsed<usize> {
        self.names.get(name).copied().ok_or_else(|| self.fault(start, "names no earlier group"))
    }

    pub fn reference(
        &self,
        group: usize,
        folding: Option<Folding>,
        start: usize,
    ) -> Parsed<Box<Reference>> {
        let Some(&Some(width)) = self.groups.get(group.wrapping_sub(1)) else {
            return Err(self.fault(start, "refers to no group that is closed before it"));
        };
        Ok(Box::new(Reference { group, width, folding, span: self.span(start) }))
    }
}
