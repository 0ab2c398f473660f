//! Escapes and character classes in ECMA-262's dialect.

use super::{Parser, Term, property};
use crate::regex::{CharSet, Look, Node, reader::Parsed};

/// The ends of the ranges of `\s`.
const SPACE: &str = "\t\r  \u{a0}\u{a0}\u{1680}\u{1680}\u{2000}\u{200a}\u{2028}\u{2029}\
    \u{202f}\u{202f}\u{205f}\u{205f}\u{3000}\u{3000}\u{feff}\u{feff}";

/// What a class can hold.
enum Member {
    Char(u32),
    Set(CharSet),
}

impl Parser<'_> {
    /// What follows the backslash at `start`, outside a class.
    pub(super) fn atom_escape(&mut self, start: usize) -> Parsed<Term> {
        if let Some(letter) = self.reader.take_if(|c| c == 'b' || c == 'B') {
            return Ok(Term::Assertion(self.word_boundary(letter == 'B')));
        }
        if self.groups.has_names && self.reader.eat("k<") {
            let name = self.group_name(start)?;
            let group = self.reader.group_named(&name, start)?;
            return self.backreference(group, start).map(Term::Atom);
        }
        if matches!(self.reader.peek(), Some('1'..='9')) {
            let group = self.reader.digits(10, usize::MAX).0 as usize;
            if group <= self.groups.count {
                return self.backreference(group, start).map(Term::Atom);
            }
            self.reader.at = start + 1;
        }
        let ranges = match self.escaped_member(start)? {
            Member::Char(code) => vec![(code, code)],
            Member::Set(set) => self.ranges_of(&set),
        };
        Ok(Term::Atom(self.one_of(ranges, false)))
    }

    /// `\b`, or `\B` if `negated`.
    fn word_boundary(&self, negated: bool) -> Node {
        let side = |behind, negated| Look { behind, negated }.at(self.word_characters());
        Look::AHEAD.at(Node::alternation([
            Node::concat([side(true, false), side(false, !negated)]),
            Node::concat([side(true, true), side(false, negated)]),
        ]))
    }

    fn word_characters(&self) -> CharSet {
        self.flags.folded(CharSet::between("09AZ__az"))
    }

    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        // An octal escape ends before it would pass `\377`.
        let most = if matches!(self.reader.peek(), Some('0'..='3')) { 3 } else { 2 };
        if let (code, 1..) = self.reader.digits(8, most) {
            return Ok(Member::Char(code));
        }
        let Some(letter) = self.reader.take() else {
            return Err(self.reader.error(start, "it ends with a backslash"));
        };
        let set = match letter {
            'd' | 'D' => CharSet::between("09"),
            'w' | 'W' => self.word_characters(),
            's' | 'S' => CharSet::between(SPACE),
            'p' | 'P' if self.reader.eat("{") => self.property(start)?,
            _ => return self.escaped_char(letter, start).map(Member::Char),
        };
        Ok(Member::Set(set.complement_if(letter.is_ascii_uppercase())))
    }

    /// The character that starts with a backslash and `letter`. An escape that is incomplete or
    /// unknown stands for its letter.
    fn escaped_char(&mut self, letter: char, start: usize) -> Parsed<u32> {
        let has_hex = |skipped: usize, count: usize| {
            let is_hex = |at| self.reader.peek_past(at).is_some_and(|c| c.is_ascii_hexdigit());
            (skipped..skipped + count).all(is_hex)
        };
        Ok(match letter {
            'b' => 0x08,
            't' => 0x09,
            'n' => 0x0a,
            'v' => 0x0b,
            'f' => 0x0c,
            'r' => 0x0d,
            'x' if has_hex(0, 2) => self.reader.hex(2, start)?,
            'u' if has_hex(0, 4) => self.reader.utf16_escape(start)?,
            'u' if has_hex(1, 1) && self.reader.eat("{") => {
                let (code, _) = self.reader.digits(16, usize::MAX);
                if !self.reader.eat("}") {
                    return Err(self.reader.fault(start, "needs a `}`"));
                }
                self.reader.code_point(code, start)?
            }
            'c' => match self.reader.take_if(|c| c.is_ascii_alphabetic()) {
                Some(control) => u32::from(control) % 32,
                // Here the backslash stands for itself, and the `c` is read next.
                None => {
                    self.reader.at -= 1;
                    '\\'.into()
                }
            },
            _ => letter.into(),
        })
    }

    /// What follows `\p{`: a name or `name=value`, and a `}`.
    fn property(&mut self, start: usize) -> Parsed<CharSet> {
        let name = self.reader.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '=');
        if !self.reader.eat("}") {
            return Err(self.reader.fault(start, "needs a property's name and a `}`"));
        }
        let unknown = || self.reader.fault(start, "is no Unicode property that ECMA-262 has");
        property::named(&name).ok_or_else(unknown)
    }

    /// What follows the `[` at `start`. `[]` matches nothing, and `[^]` any character.
    pub(super) fn class(&mut self, start: usize) -> Parsed<Node> {
        let negated = self.reader.eat("^");
        let mut ranges = Vec::new();
        while !self.reader.eat("]") {
            let member_start = self.reader.at;
            let first = self.member(start)?;
            let is_range = self.reader.peek_past(1) != Some(']') && self.reader.eat("-");
            let members = match (first, is_range.then(|| self.member(start)).transpose()?) {
                (Member::Char(first), Some(Member::Char(last))) => {
                    ranges.push(self.reader.range(first, last, member_start)?);
                    continue;
                }
                // Beside a set, as in `[\w-.]`, the hyphen is one more member.
                (first, Some(last)) => vec![first, Member::Char('-'.into()), last],
                (only, None) => vec![only],
            };
            for member in members {
                match member {
                    Member::Char(code) => ranges.push((code, code)),
                    Member::Set(set) => {
                        self.reader.charge(&set, member_start)?;
                        ranges.extend(self.ranges_of(&set));
                    }
                }
            }
        }
        Ok(self.one_of(ranges, negated))
    }

    fn member(&mut self, class_start: usize) -> Parsed<Member> {
        let start = self.reader.at;
        match self.reader.take() {
            // Only in a class does `\c` also take a digit or an underscore.
            Some('\\') => match (self.reader.peek(), self.reader.peek_past(1)) {
                (Some('c'), Some(control @ ('0'..='9' | '_'))) => {
                    self.reader.at += 2;
                    Ok(Member::Char(u32::from(control) % 32))
                }
                _ => self.escaped_member(start),
            },
            Some(c) => Ok(Member::Char(c.into())),
            None => Err(self.reader.unclosed(class_start)),
        }
    }
}
