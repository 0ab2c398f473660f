//! Java's character classes, which nest and intersect.

use super::{Parsed, Parser, escape::Escape};
use crate::regex::{CharSet, form::case::Folding};

/// What lies between the `&&`s of a class. Ignoring case treats each kind in its own way.
#[derive(Default)]
struct Operand {
    chars: Vec<(u32, u32)>,
    ranges: Vec<(u32, u32)>,
    sets: Vec<CharSet>,
    starts_nested: bool,
    has_unnested: bool,
}

impl Operand {
    fn is_empty(&self) -> bool {
        !self.starts_nested && !self.has_unnested
    }
}

impl Parser<'_> {
    /// What follows the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<CharSet> {
        let (set, is_ambiguous) = self.enclosed(start, "]", |it| it.operands(start))?;
        if is_ambiguous {
            let message = "an unclear `&&` is not supported: put each of its sides in brackets";
            return Err(self.error(start, message));
        }
        Ok(set)
    }

    /// The members of the class at `start`, and whether one of its `&&`s is unclear.
    fn operands(&mut self, start: usize) -> Parsed<(CharSet, bool)> {
        let negated = self.eat("^");
        let first = self.operand(start, true)?;
        let mut is_ambiguous = first.is_empty();
        let mut set = self.members(first);
        while self.eat_spaced("&&") {
            let operand = self.operand(start, false)?;
            // Java binds a further `&&` to only a part of such an operand.
            let is_split =
                operand.starts_nested && operand.has_unnested && self.peek() == Some('&');
            is_ambiguous |= operand.is_empty() || is_split;
            set = set.intersection(&self.members(operand));
        }
        Ok((set.complement_if(negated), is_ambiguous))
    }

    fn members(&self, operand: Operand) -> CharSet {
        let (mut chars, mut ranges) = (CharSet::new(operand.chars), CharSet::new(operand.ranges));
        if let Some(folding) = self.flags.folding(Folding::Java) {
            (chars, ranges) = (folding.of_chars(&chars), folding.of_ranges(&ranges));
        }
        CharSet::new(operand.sets.iter().chain([&chars, &ranges]).flat_map(CharSet::ranges))
    }

    fn operand(&mut self, class_start: usize, is_first: bool) -> Parsed<Operand> {
        let mut operand = Operand::default();
        loop {
            let Some(next) = self.peek_spaced() else { return Err(self.unclosed(class_start)) };
            let start = self.at;
            match (next, self.peek_past(1)) {
                (']', _) if !(is_first && operand.is_empty()) => return Ok(operand),
                ('&', Some('&')) => return Ok(operand),
                ('&', after) if !is_first || self.is_ignored(after) => {
                    self.take();
                    let message = r"a lone `&` is not supported here: write `\&`";
                    return Err(self.error(start, message));
                }
                ('[', _) => {
                    self.take();
                    operand.starts_nested |= operand.is_empty();
                    let set = self.class(start)?;
                    self.charge(&set, start)?;
                    operand.sets.push(set);
                }
                _ => {
                    operand.has_unnested = true;
                    self.member(&mut operand, class_start)?;
                }
            }
        }
    }

    fn is_ignored(&self, c: Option<char>) -> bool {
        self.flags.verbose && matches!(c, Some(' ' | '\t'..='\r' | '#'))
    }

    /// A character, a range or a named set.
    fn member(&mut self, operand: &mut Operand, class_start: usize) -> Parsed<()> {
        let start = self.at;
        let starts_range = self.peek_past(2) == Some('-');
        let first = match self.class_atom(class_start, starts_range)? {
            Escape::Char(code) => code,
            Escape::Set(set) => {
                self.charge(&set, start)?;
                operand.sets.push(set);
                return Ok(());
            }
            Escape::Other(_) => return Err(self.fault(start, "cannot be in a class")),
        };
        if self.peek_spaced() != Some('-') || matches!(self.peek_past(1), Some('[' | ']')) {
            operand.chars.push((first, first));
            return Ok(());
        }
        self.take();
        self.peek_spaced();
        let Escape::Char(last) = self.class_atom(class_start, true)? else {
            return Err(self.fault(start, "is a range that does not end in a character"));
        };
        operand.ranges.push(self.range(first, last, start)?);
        Ok(())
    }

    fn class_atom(&mut self, class_start: usize, in_range: bool) -> Parsed<Escape> {
        let start = self.at;
        match self.take() {
            // At an end of a range, `\v` keeps its old meaning of the vertical tab alone.
            Some('\\') if in_range && self.eat("v") => Ok(Escape::Char(0x0b)),
            Some('\\') => self.escape(start),
            Some(c) => Ok(Escape::Char(c.into())),
            None => Err(self.unclosed(class_start)),
        }
    }
}
