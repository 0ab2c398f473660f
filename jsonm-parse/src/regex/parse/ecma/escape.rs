//! Escapes and character classes in ECMA-262's dialect.

use super::{Parsed, Parser, Term, property};
use crate::regex::{
    CharSet, Look, Node,
    parse::common::{Member, control, word_sides},
};

/// The ends of the ranges of `\s`.
const SPACE: &str = "\t\r  \u{a0}\u{a0}\u{1680}\u{1680}\u{2000}\u{200a}\u{2028}\u{2029}\
    \u{202f}\u{202f}\u{205f}\u{205f}\u{3000}\u{3000}\u{feff}\u{feff}";

impl Parser<'_> {
    /// What follows the backslash at `start`, outside a class.
    pub(super) fn atom_escape(&mut self, start: usize) -> Parsed<Term> {
        if let Some(letter) = self.take_if(|c| c == 'b' || c == 'B') {
            let sides = word_sides(&self.word_characters(), letter == 'B');
            return Ok(Term::Final(Look::AHEAD.at(sides)));
        }
        if self.dialect.census.has_names && self.eat("k<") {
            let name = self.identifier("_$", ">", start)?;
            let group = self.group_named(&name, start)?;
            return self.backreference(group, start).map(Term::Repeatable);
        }
        if matches!(self.peek(), Some('1'..='9')) {
            let group = self.number().unwrap_or(0) as usize;
            if group <= self.dialect.census.count {
                return self.backreference(group, start).map(Term::Repeatable);
            }
            self.at = start + 1;
        }
        let ranges = match self.escaped_member(start)? {
            Member::Char(code) => vec![(code, code)],
            Member::Set(set) => self.ranges_of(&set),
        };
        Ok(Term::Repeatable(self.one_of(ranges, false)))
    }

    fn word_characters(&self) -> CharSet {
        self.folded(CharSet::between("09AZ__az"))
    }

    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        // An octal escape ends before it would pass `\377`.
        let most = if matches!(self.peek(), Some('0'..='3')) { 3 } else { 2 };
        if let Some(code) = self.digits(8, most) {
            return Ok(Member::Char(code));
        }
        let letter = self.escaped_letter(start)?;
        let set = match letter {
            'd' | 'D' => CharSet::between("09"),
            'w' | 'W' => self.word_characters(),
            's' | 'S' => CharSet::between(SPACE),
            'p' | 'P' if self.eat("{") => self.property(start)?,
            _ => return self.escaped_char(letter, start).map(Member::Char),
        };
        Ok(Member::Set(set.complement_if(letter.is_ascii_uppercase())))
    }

    /// The character that starts with a backslash and `letter`. An escape that is incomplete or
    /// unknown stands for its letter.
    fn escaped_char(&mut self, letter: char, start: usize) -> Parsed<u32> {
        Ok(match letter {
            'b' | 't' | 'n' | 'v' | 'f' | 'r' => control(letter),
            'x' if self.has_digits(16, 0, 2) => self.hex(2, start)?,
            'u' if self.has_digits(16, 0, 4) => self.utf16_escape(start)?,
            'u' if self.has_digits(16, 1, 1) && self.eat("{") => {
                match self.digits(16, usize::MAX) {
                    Some(code) if self.eat("}") => self.code_point(code, start)?,
                    _ => return Err(self.fault(start, "needs a `}`")),
                }
            }
            'c' => match self.take_if(|c| c.is_ascii_alphabetic()) {
                Some(control) => u32::from(control) % 32,
                // Here the backslash stands for itself, and the `c` is read next.
                None => {
                    self.at -= 1;
                    '\\'.into()
                }
            },
            _ => letter.into(),
        })
    }

    /// What follows `\p{`: a name or `name=value`, and a `}`.
    fn property(&mut self, start: usize) -> Parsed<CharSet> {
        let name = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '=');
        if !self.eat("}") {
            return Err(self.fault(start, "needs a property's name and a `}`"));
        }
        let unknown = || self.fault(start, "is no Unicode property that ECMA-262 has");
        property::named(&name).ok_or_else(unknown)
    }

    /// What follows the `[` at `start`. `[]` matches nothing, and `[^]` any character.
    pub(super) fn class(&mut self, start: usize) -> Parsed<Node> {
        let negated = self.eat("^");
        let mut ranges = Vec::new();
        while !self.eat("]") {
            let member_start = self.at;
            let members = match self.class_item(start, Self::class_escape)? {
                (Member::Char(first), Some(Member::Char(last))) => {
                    ranges.push(self.range(first, last, member_start)?);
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
                        self.charge(&set, member_start)?;
                        ranges.extend(self.ranges_of(&set));
                    }
                }
            }
        }
        Ok(self.one_of(ranges, negated))
    }

    /// Only in a class does `\c` also take a digit or an underscore.
    fn class_escape(&mut self, start: usize) -> Parsed<Member> {
        if let (Some('c'), Some(control @ ('0'..='9' | '_'))) = (self.peek(), self.peek_past(1)) {
            self.at += 2;
            return Ok(Member::Char(u32::from(control) % 32));
        }
        self.escaped_member(start)
    }
}
