//! The rules that several dialects have in common.

use super::parser::{Parsed, Parser};
use crate::regex::{CharSet, Look, Node, RegexError, Times, form::set::SURROGATES};

pub(super) const FLAGS_COME_FIRST: &str =
    "must come first; elsewhere, write `(?flags:…)` around a part";

/// A part of a sequence, by whether a quantifier may follow it.
pub(super) enum Term {
    Repeatable(Node),
    Final(Node),
}

/// What a class can hold.
pub(super) enum Member {
    Char(u32),
    Set(CharSet),
}

#[derive(Clone, Copy)]
pub(super) enum GroupKind {
    Plain,
    Numbered(usize),
    Atomic,
    Look(Look),
}

/// The control character that `letter` names after a backslash. No dialect has them all.
pub(super) fn control(letter: char) -> u32 {
    match letter {
        'a' => 0x07,
        'b' => 0x08,
        't' => 0x09,
        'n' => 0x0a,
        'v' => 0x0b,
        'f' => 0x0c,
        'r' => 0x0d,
        'e' => 0x1b,
        other => other.into(),
    }
}

/// The ways to have a character of `word` on just one side, or if `negated` on both or neither.
pub(super) fn word_sides(word: &CharSet, negated: bool) -> Node {
    let side = |behind, negated| Look { behind, negated }.at(word.clone());
    Node::alternation([
        Node::concat([side(true, false), side(false, !negated)]),
        Node::concat([side(true, true), side(false, negated)]),
    ])
}

impl<D> Parser<'_, D> {
    /// What follows the backslash at `start`.
    pub fn escaped_letter(&mut self, start: usize) -> Parsed<char> {
        self.take().ok_or_else(|| self.error(start, "it ends with a backslash"))
    }

    /// The value of exactly `count` hexadecimal digits, in the escape that began at `start`.
    pub fn hex(&mut self, count: usize, start: usize) -> Parsed<u32> {
        let is_complete = self.has_digits(16, 0, count);
        match self.digits(16, count) {
            Some(value) if is_complete => self.code_point(value, start),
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
            && let Some(low @ LOW..=0xdfff) = self.digits(16, 4)
        {
            return Ok(0x10000 + ((high - SURROGATES.start()) << 10) + (low - LOW));
        }
        self.at = after;
        Ok(high)
    }

    pub fn named_character(&mut self, start: usize) -> RegexError {
        self.take_while(|c| c != '}');
        self.take();
        let message = r"a character name, `\N{…}`, is not supported: write the character itself";
        self.error(start, message)
    }

    /// A member of the class at `class_start`, and another if a hyphen joins the two.
    pub fn class_item(
        &mut self,
        class_start: usize,
        escape: fn(&mut Self, usize) -> Parsed<Member>,
    ) -> Parsed<(Member, Option<Member>)> {
        let member = |it: &mut Self| match it.take() {
            Some('\\') => escape(it, it.at - 1),
            Some(c) => Ok(Member::Char(c.into())),
            None => Err(it.unclosed(class_start)),
        };
        let first = member(self)?;
        let is_range = self.peek_past(1) != Some(']') && self.eat("-");
        Ok((first, is_range.then(|| member(self)).transpose()?))
    }

    pub fn range(&self, first: u32, last: u32, start: usize) -> Parsed<(u32, u32)> {
        if first > last {
            return Err(self.fault(start, "is a range that ends before it starts"));
        }
        Ok((first, last))
    }

    /// `? | * | + | {n} | {n,} | {n,m}`, and `{,m}` if there is a `default_min`. Any other brace
    /// is left to be read as a character.
    pub fn quantifier(&mut self, default_min: Option<u32>) -> Parsed<Option<Times>> {
        let start = self.at;
        let (min, max) = match self.take() {
            Some('?') => (Some(0), Some(1)),
            Some('*') => (Some(0), None),
            Some('+') => (Some(1), None),
            Some('{') => {
                let min = self.number();
                let (min, max) =
                    if self.eat(",") { (min.or(default_min), self.number()) } else { (min, min) };
                (min.filter(|_| self.eat("}")), max)
            }
            _ => (None, None),
        };
        if min.is_none() {
            self.at = start;
        }
        min.map(|min| self.times(min, max, start)).transpose()
    }

    pub fn times(&self, min: u32, max: Option<u32>, start: usize) -> Parsed<Times> {
        if max.is_some_and(|max| max < min) {
            return Err(self.fault(start, "has a lower bound above its upper"));
        }
        Ok(Times::greedy(min, max))
    }

    /// Both engines commit to each round of a possessive repetition, not only to the whole.
    pub fn possessive(&mut self, body: Node, times: Times, start: usize) -> Parsed<Node> {
        self.grouped(GroupKind::Atomic, body.atomic().repeated(times), start)
    }

    /// Takes what makes a look-around of a `(`, if that comes next.
    pub fn look(&mut self) -> Option<Look> {
        let ahead = [("?=", Look::AHEAD), ("?!", Look::NOT_AHEAD)];
        let behind = [("?<=", Look::BEHIND), ("?<!", Look::NOT_BEHIND)];
        ahead.into_iter().chain(behind).find_map(|(text, look)| self.eat(text).then_some(look))
    }

    /// A group's name and the `end` after it. Beside letters and digits, it may hold `signs`.
    pub fn identifier(&mut self, signs: &str, end: &str, start: usize) -> Parsed<String> {
        let name = self.take_while(|c| c.is_alphanumeric() || signs.contains(c));
        if !name.starts_with(|c: char| !c.is_numeric()) || !self.eat(end) {
            let message = format!("a group's name is an identifier, followed by `{end}`");
            return Err(self.error(start, message));
        }
        Ok(name)
    }

    /// What the group at `start` makes of its `body`.
    pub fn grouped(&mut self, kind: GroupKind, body: Node, start: usize) -> Parsed<Node> {
        Ok(match kind {
            GroupKind::Plain => body,
            GroupKind::Numbered(number) => {
                self.groups[number - 1] = Some(body.width());
                Node::Group(number, Box::new(body))
            }
            GroupKind::Look(look) => look.at(body),
            GroupKind::Atomic if body.has_empty_loop() => {
                let construct = "in an atomic group or under a possessive quantifier, \
                    repeating something that can match the empty string";
                return Err(self.unsupported(start, construct));
            }
            GroupKind::Atomic => body.atomic(),
        })
    }

    /// Sets the flags of `(?on-off`.
    pub fn switch_flags(&mut self, on: &str, off: &str) {
        for letter in on.chars().chain(off.chars()) {
            self.flags.set(letter, on.contains(letter));
        }
    }
}
