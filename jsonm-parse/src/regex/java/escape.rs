//! What follows a backslash in Java's dialect.

use super::{Parser, anchor, property};
use crate::regex::{CharSet, Node, reader::Parsed};

pub(super) enum Escape {
    Char(u32),
    Set(CharSet),
    /// What a class cannot hold.
    Other(Node),
}

impl Parser<'_> {
    /// What follows the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Escape> {
        let Some(letter) = self.reader.take() else {
            return Err(self.reader.error(start, "it ends with a backslash"));
        };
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
            'a' => 0x07,
            'e' => 0x1b,
            'f' => 0x0c,
            'n' => 0x0a,
            'r' => 0x0d,
            't' => 0x09,
            '0' => {
                let is_short = self.peek().is_some_and(|first| first > '3');
                match self.spaced_digits(8, if is_short { 2 } else { 3 }) {
                    Some(value) => value,
                    None => return Err(self.reader.fault(start, "needs an octal digit")),
                }
            }
            'c' => match self.peek().and_then(|_| self.reader.take_if(|c| c != '\\')) {
                Some(c) => u32::from(c) ^ 64,
                None => return Err(self.reader.fault(start, "needs a letter")),
            },
            'x' if self.eat("{") => match self.spaced_digits(16, usize::MAX) {
                Some(value) if self.eat("}") => self.reader.code_point(value, start)?,
                _ => return Err(self.reader.fault(start, "needs hexadecimal digits and a `}`")),
            },
            'x' => self.reader.hex(2, start)?,
            'u' => self.reader.utf16_escape(start)?,
            'N' => return Err(self.reader.named_character(start)),
            _ if letter.is_ascii_alphanumeric() => return Ok(None),
            _ => letter.into(),
        }))
    }

    /// The value of one to `most` digits, between which `(?x)` allows space.
    fn spaced_digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits = std::iter::from_fn(|| {
            self.peek();
            self.reader.take_if(|c| c.is_digit(radix))?.to_digit(radix)
        });
        digits.take(most).reduce(|value, digit| value.saturating_mul(radix).saturating_add(digit))
    }

    fn escaped_other(&mut self, letter: char, start: usize) -> Parsed<Node> {
        let group = match letter {
            'A' | 'G' => return Ok(Node::Start),
            'z' => return Ok(Node::End),
            'Z' => return Ok(anchor::last_line_end(self.flags)),
            'R' => return Ok(anchor::line_break()),
            'X' => return Err(self.reader.unsupported(start, r"a grapheme cluster, `\X`,")),
            'b' if self.eat("{g}") => {
                return Err(self.reader.unsupported(start, r"a grapheme boundary, `\b{g}`,"));
            }
            'b' | 'B' => return Ok(anchor::word_boundary(self.flags, letter == 'B')),
            'k' if self.eat("<") => {
                let name = self.group_name(start)?;
                self.reader.group_named(&name, start)?
            }
            '1'..='9' => self.group_number(letter as usize - '0' as usize),
            _ => return Err(self.reader.fault(start, "is not an escape in Java's regexes")),
        };
        self.reader.reference(group, self.flags.folding(), start).map(Node::Backreference)
    }

    /// A back-reference takes digits for as long as they name a group that has been opened.
    fn group_number(&mut self, mut number: usize) -> usize {
        while let Some(digit) = self.peek().and_then(|c| c.to_digit(10))
            && number * 10 + digit as usize <= self.reader.group_count()
        {
            number = number * 10 + digit as usize;
            self.reader.take();
        }
        number
    }

    /// What follows `\p`: a letter, or a name in braces.
    fn property(&mut self, start: usize) -> Parsed<CharSet> {
        let name = if self.eat("{") {
            let name = self.reader.take_while(|c| c != '}');
            if !self.reader.eat("}") {
                return Err(self.reader.fault(start, "is never closed"));
            }
            name
        } else {
            self.reader.take().into_iter().collect()
        };
        property::named(&name, self.flags)
            .ok_or_else(|| self.reader.fault(start, &property::complaint(&name)))
    }
}
