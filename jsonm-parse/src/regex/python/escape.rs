//! Escapes and character classes in Python's dialect.

use super::{Item, Parser};
use crate::regex::{CharSet, Dialect, Look, Node, reader::Parsed, unicode};

/// What a class can hold.
enum Member {
    Char(u32),
    Set(CharSet),
}

impl Parser<'_> {
    /// What follows the backslash at `start`, outside a class.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Item> {
        let is_octal = |skipped| self.reader.peek_past(skipped).is_some_and(|c| c.is_digit(8));
        if matches!(self.reader.peek(), Some('1'..='9')) && !(0..3).all(is_octal) {
            let group = self.reader.digits(10, 2).0 as usize;
            let reference = self.reader.reference(group, self.flags.folding(), start)?;
            return Ok(Item::Repeatable(Node::Backreference(reference)));
        }
        Ok(match self.reader.take_if(|c| "AZbB".contains(c)) {
            Some('A') => Item::Final(Node::Start),
            Some('Z') => Item::Final(Node::End),
            Some(letter) => Item::Final(self.word_boundary(letter == 'B')),
            None => Item::Repeatable(Node::Class(match self.escaped_member(start)? {
                Member::Char(code) => self.flags.folded(CharSet::single(code)),
                Member::Set(set) => set,
            })),
        })
    }

    /// `\b`, or `\B` if `negated`. Neither matches in an empty text.
    fn word_boundary(&self, negated: bool) -> Node {
        let word = self.shorthand('w');
        let side = |behind, negated| Look { behind, negated }.at(word.clone());
        let sides = Node::alternation([
            Node::concat([side(true, false), side(false, !negated)]),
            Node::concat([side(true, true), side(false, negated)]),
        ]);
        let has_text = Look::NOT_AHEAD.at(Node::concat([Node::Start, Node::End]));
        Look::AHEAD.at(if negated { Node::concat([has_text, sides]) } else { sides })
    }

    /// `\d`, `\s` or `\w`.
    fn shorthand(&self, letter: char) -> CharSet {
        let (ascii, members) = match letter {
            'd' => ("09", r"\p{Nd}"),
            's' => ("\t\r  ", r"\p{White_Space}\x1c-\x1f"),
            _ => ("09AZ__az", r"\pL\pN_"),
        };
        if self.flags.ascii {
            CharSet::between(ascii)
        } else {
            unicode::class(members, Dialect::Python)
        }
    }

    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        match self.reader.digits(8, 3) {
            (_, 0) => {}
            (code @ ..=0o377, _) => return Ok(Member::Char(code)),
            _ => return Err(self.reader.fault(start, r"is past the last octal escape, `\377`")),
        }
        Ok(Member::Char(match self.reader.take() {
            Some(letter @ ('d' | 's' | 'w' | 'D' | 'S' | 'W')) => {
                let set = self.shorthand(letter.to_ascii_lowercase());
                return Ok(Member::Set(set.complement_if(letter.is_ascii_uppercase())));
            }
            Some('a') => 0x07,
            Some('b') => 0x08,
            Some('t') => 0x09,
            Some('n') => 0x0a,
            Some('v') => 0x0b,
            Some('f') => 0x0c,
            Some('r') => 0x0d,
            Some('x') => self.reader.hex(2, start)?,
            Some('u') => self.reader.utf16_escape(start)?,
            Some('U') => self.reader.hex(8, start)?,
            Some('N') => return Err(self.reader.named_character(start)),
            Some(c) if c.is_ascii_alphanumeric() => {
                return Err(self.reader.fault(start, "is not an escape here in Python's regexes"));
            }
            Some(c) => c.into(),
            None => return Err(self.reader.error(start, "it ends with a backslash")),
        }))
    }

    /// What follows the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<CharSet> {
        let negated = self.reader.eat("^");
        let (mut ranges, mut sets) = (Vec::new(), Vec::new());
        while ranges.is_empty() && sets.is_empty() || !self.reader.eat("]") {
            let member_start = self.reader.at;
            let first = self.member(start)?;
            let is_range = self.reader.peek_past(1) != Some(']') && self.reader.eat("-");
            match (first, is_range.then(|| self.member(start)).transpose()?) {
                (Member::Char(code), None) => ranges.push((code, code)),
                (Member::Set(set), None) => {
                    self.reader.charge(&set, member_start)?;
                    sets.push(set);
                }
                (Member::Char(first), Some(Member::Char(last))) => {
                    ranges.push(self.reader.range(first, last, member_start)?);
                }
                _ => {
                    let predicate = r"is not a range of characters: write `\-` for a hyphen";
                    return Err(self.reader.fault(member_start, predicate));
                }
            }
        }
        let written = self.flags.folded(CharSet::new(ranges));
        Ok(sets.iter().fold(written, |all, set| all.union(set)).complement_if(negated))
    }

    fn member(&mut self, class_start: usize) -> Parsed<Member> {
        let start = self.reader.at;
        match self.reader.take() {
            Some('\\') => self.escaped_member(start),
            Some(c) => Ok(Member::Char(c.into())),
            None => Err(self.reader.unclosed(class_start)),
        }
    }
}
