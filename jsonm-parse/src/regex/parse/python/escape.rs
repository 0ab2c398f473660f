//! Escapes and character classes in Python's dialect.

use super::{Folding, Parsed, Parser, Term};
use crate::regex::{
    CharSet, Dialect, Look, Node,
    form::unicode,
    parse::common::{Member, control, word_sides},
};

impl Parser<'_> {
    /// What follows the backslash at `start`, outside a class.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Term> {
        if matches!(self.peek(), Some('1'..='9'))
            && !self.has_digits(8, 0, 3)
            && let Some(group) = self.digits(10, 2)
        {
            let reference =
                self.reference(group as usize, self.flags.folding(Folding::Python), start)?;
            return Ok(Term::Repeatable(Node::Backreference(reference)));
        }
        Ok(match self.take_if(|c| "AZbB".contains(c)) {
            Some('A') => Term::Final(Node::Start),
            Some('Z') => Term::Final(Node::End),
            Some(letter) => Term::Final(self.word_boundary(letter == 'B')),
            None => Term::Repeatable(Node::Class(match self.escaped_member(start)? {
                Member::Char(code) => self.folded(CharSet::single(code)),
                Member::Set(set) => set,
            })),
        })
    }

    /// `\b`, or `\B` if `negated`. Neither matches in an empty text.
    fn word_boundary(&self, negated: bool) -> Node {
        let sides = word_sides(&self.shorthand('w'), negated);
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
        if self.flags.unicode {
            unicode::class(members, Dialect::Python)
        } else {
            CharSet::between(ascii)
        }
    }

    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        match self.digits(8, 3) {
            None => {}
            Some(code @ ..=0o377) => return Ok(Member::Char(code)),
            _ => return Err(self.fault(start, r"is past the last octal escape, `\377`")),
        }
        Ok(Member::Char(match self.escaped_letter(start)? {
            letter @ ('d' | 's' | 'w' | 'D' | 'S' | 'W') => {
                let set = self.shorthand(letter.to_ascii_lowercase());
                return Ok(Member::Set(set.complement_if(letter.is_ascii_uppercase())));
            }
            letter @ ('a' | 'b' | 't' | 'n' | 'v' | 'f' | 'r') => control(letter),
            'x' => self.hex(2, start)?,
            'u' => self.utf16_escape(start)?,
            'U' => self.hex(8, start)?,
            'N' => return Err(self.named_character(start)),
            c if c.is_ascii_alphanumeric() => {
                return Err(self.fault(start, "is not an escape here in Python's regexes"));
            }
            c => c.into(),
        }))
    }

    /// What follows the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<CharSet> {
        let negated = self.eat("^");
        let (mut ranges, mut sets) = (Vec::new(), Vec::new());
        while ranges.is_empty() && sets.is_empty() || !self.eat("]") {
            let member_start = self.at;
            match self.class_item(start, Self::escaped_member)? {
                (Member::Char(code), None) => ranges.push((code, code)),
                (Member::Set(set), None) => {
                    self.charge(&set, member_start)?;
                    sets.push(set);
                }
                (Member::Char(first), Some(Member::Char(last))) => {
                    ranges.push(self.range(first, last, member_start)?);
                }
                _ => {
                    let predicate = r"is not a range of characters: write `\-` for a hyphen";
                    return Err(self.fault(member_start, predicate));
                }
            }
        }
        let written = self.folded(CharSet::new(ranges));
        Ok(sets.iter().fold(written, |all, set| all.union(set)).complement_if(negated))
    }
}
