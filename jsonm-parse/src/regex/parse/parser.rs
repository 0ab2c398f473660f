//! The state of a parser of any dialect: a cursor, the flags, the groups so far, and the limits.

use std::collections::HashMap;

use crate::{
    Span,
    regex::{
        CharSet, Node, Reference, RegexError, Width,
        form::case::Folding,
        limits::{MAX_CLASS_RANGES, MAX_NESTING},
    },
    words::code,
};

pub(super) type Parsed<T> = Result<T, RegexError>;

/// The flags in force. Each dialect has letters for some of them.
#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multiline: bool,
    pub dot_all: bool,
    /// Whether space and comments are ignored.
    pub verbose: bool,
    pub unix_lines: bool,
    /// Whether ignoring case goes beyond ASCII. In Python, so do `\w` and its kin.
    pub unicode: bool,
    pub unicode_classes: bool,
}

impl Flags {
    pub fn set(&mut self, letter: char, on: bool) {
        match letter {
            'i' => self.ignore_case = on,
            'm' => self.multiline = on,
            's' => self.dot_all = on,
            'x' => self.verbose = on,
            'd' => self.unix_lines = on,
            'u' => self.unicode = on,
            'a' => self.unicode = !on,
            'U' => (self.unicode_classes, self.unicode) = (on, on),
            _ => {}
        }
    }

    /// How case is ignored, in a dialect whose way for all of Unicode is `unicode`.
    pub fn folding(self, unicode: Folding) -> Option<Folding> {
        self.ignore_case.then_some(if self.unicode { unicode } else { Folding::Ascii })
    }
}

/// A place in a regex's text, with what has been read before it.
pub(super) struct Parser<'s, D> {
    /// What only this dialect keeps track of.
    pub dialect: D,
    pub flags: Flags,
    source: &'s str,
    /// Each character, and the bytes of the source that it came from.
    pub chars: Vec<(char, Span)>,
    pub at: usize,
    depth: usize,
    class_ranges: usize,
    /// The width of each numbered group, once it is closed.
    pub groups: Vec<Option<Width>>,
    names: HashMap<String, usize>,
}

/// The characters of `source`, each with its bytes.
pub(super) fn spanned(source: &str) -> impl Iterator<Item = (char, Span)> {
    source.char_indices().map(|(offset, c)| (c, offset..offset + c.len_utf8()))
}

impl<'s, D> Parser<'s, D> {
    pub fn new(source: &'s str, chars: Vec<(char, Span)>, dialect: D) -> Self {
        let (flags, groups, names) = Default::default();
        Self { dialect, flags, source, chars, at: 0, depth: 0, class_ranges: 0, groups, names }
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

    /// The value of one to `most` digits.
    pub fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = std::iter::from_fn(|| self.take_if(|c| c.is_digit(radix))?.to_digit(radix));
        digits.take(most).reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit))
    }

    pub fn number(&mut self) -> Option<u32> {
        self.digits(10, usize::MAX)
    }

    /// Whether `count` digits come after the next `skipped` characters.
    pub fn has_digits(&self, radix: u32, skipped: usize, count: usize) -> bool {
        (skipped..skipped + count).all(|at| self.peek_past(at).is_some_and(|c| c.is_digit(radix)))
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

    pub fn unclosed(&mut self, start: usize) -> RegexError {
        self.at = start + 1;
        self.fault(start, "is never closed")
    }

    /// Fails unless the whole text has been read, which only a stray `)` prevents.
    pub fn finish(&mut self) -> Parsed<()> {
        let start = self.at;
        self.take().map_or(Ok(()), |_| Err(self.fault(start, "closes no group")))
    }

    /// Applies `rule` inside the bracket at `start`, and takes the `close` of that bracket.
    pub fn enclosed<T>(
        &mut self,
        start: usize,
        close: &str,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(self.error(start, format!("nesting passes the limit of {MAX_NESTING}")));
        }
        let inside = rule(self)?;
        self.depth -= 1;
        if self.eat(close) { Ok(inside) } else { Err(self.unclosed(start)) }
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

    /// Gives the next number to a group that opens at `start`.
    pub fn open_group(&mut self, name: Option<String>, start: usize) -> Parsed<usize> {
        self.groups.push(None);
        let number = self.groups.len();
        if name.is_some_and(|name| self.names.insert(name, number).is_some()) {
            return Err(self.fault(start, "repeats the name of an earlier group"));
        }
        Ok(number)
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
