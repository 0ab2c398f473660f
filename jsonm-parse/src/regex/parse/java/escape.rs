//! What follows a backslash in Java's dialect.

use super::{Parsed, Parser, anchor, property};
use crate::regex::{CharSet, Node, form::case::Folding, parse::common::control};

pub(super) enum Escape {
    Char(u32),
    Set(CharSet),
    /// What a class cannot hold.
    Other(Node),
}

impl Parser<'_> {
    /// What follows the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Escape> {
        let letter = self.escaped_letter(start)?;
        if let Some(code) = self.escaped_char(letter, start)? {
            return Ok(Escape::Char(code));
        }
        let set = match letter.to_ascii_lowercase() {
            'p' => Some(self.property(start)?),
            lower => property::shorthand(lower, self.flags),
        };
        match set {
            Some(set) => Ok(Escape::Set(set.complement_if(letter.is_ascii_uppercase()))),
            None => self.escaped_other(letter, start).map(Escape::Other),
        }
    }

    fn escaped_char(&mut self, letter: char, start: usize) -> Parsed<Option<u32>> {
        Ok(Some(match letter {
            'a' | 'e' | 'f' | 'n' | 'r' | 't' => control(letter),
            '0' => {
                let is_short = self.peek_spaced().is_some_and(|first| first > '3');
                let value = self.spaced_digits(8, if is_short { 2 } else { 3 });
                value.ok_or_else(|| self.fault(start, "needs an octal digit"))?
            }
            'c' => match self.peek_spaced().and_then(|_| self.take_if(|c| c != '\\')) {
                Some(c) => u32::from(c) ^ 64,
                None => return Err(self.fault(start, "needs a letter")),
            },
            'x' if self.eat_spaced("{") => match self.spaced_digits(16, usize::MAX) {
                Some(value) if self.eat_spaced("}") => self.code_point(value, start)?,
                _ => return Err(self.fault(start, "needs hexadecimal digits and a `}`")),
            },
            'x' => self.hex(2, start)?,
            'u' => self.utf16_escape(start)?,
            'N' => return Err(self.named_character(start)),
            _ if letter.is_ascii_alphanumeric() => return Ok(None),
            _ => letter.into(),
        }))
    }

    /// The value of one to `most` digits, between which `(?x)` allows space.
    fn spaced_digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = std::iter::from_fn(|| self.peek_spaced().and_then(|_| self.digits(radix, 1)));
        digits.take(most).reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit))
    }

    fn escaped_other(&mut self, letter: char, start: usize) -> Parsed<Node> {
        let group = match letter {
            'A' | 'G' => return Ok(Node::Start),
            'z' => return Ok(Node::End),
            'Z' => return Ok(anchor::last_line_end(self.flags)),
            'R' => return Ok(anchor::line_break()),
            'X' => return Err(self.unsupported(start, r"a grapheme cluster, `\X`,")),
            'b' if self.eat_spaced("{g}") => {
                return Err(self.unsupported(start, r"a grapheme boundary, `\b{g}`,"));
            }
            'b' | 'B' => return Ok(anchor::word_boundary(self.flags, letter == 'B')),
            'k' if self.eat_spaced("<") => {
                let name = self.group_name(start)?;
                self.group_named(&name, start)?
            }
            '1'..='9' => self.group_number(letter as usize - '0' as usize),
            _ => return Err(self.fault(start, "is not an escape in Java's regexes")),
        };
        self.reference(group, self.flags.folding(Folding::Java), start).map(Node::Backreference)
    }

    /// A back-reference takes digits for as long as they name a group that has been opened.
    fn group_number(&mut self, mut number: usize) -> usize {
        while let Some(digit) = self.peek_spaced().and_then(|c| c.to_digit(10))
            && number * 10 + digit as usize <= self.groups.len()
        {
            number = number * 10 + digit as usize;
            self.take();
        }
        number
    }

    /// What follows `\p`: a letter, or a name in braces.
    fn property(&mut self, start: usize) -> Parsed<CharSet> {
        let is_braced = self.eat_spaced("{");
        let name = if is_braced {
            self.take_while(|c| c != '}')
        } else {
            self.take().into_iter().collect()
        };
        if is_braced && !self.eat("}") {
            return Err(self.fault(start, "is never closed"));
        }
        property::named(&name, self.flags)
            .ok_or_else(|| self.fault(start, &property::complaint(&name)))
    }
}
