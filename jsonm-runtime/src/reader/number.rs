//! Numbers. The sets are constants, so only one of each function's paths is compiled.

use super::Reader;
use crate::{
    fault::Step,
    number::{Number, Numbers},
    scan::number::{self, Plain},
};

/// Whether the whole part of `plain` shows that it is in `set`.
#[inline(always)]
fn is_surely_in(set: &Numbers, plain: Plain) -> bool {
    if plain.has_fraction() {
        set.contains_unit(plain.unit())
    } else {
        plain.integer().is_some_and(|integer| set.contains(Number::Integer(integer.into())))
    }
}

impl Reader<'_, '_> {
    /// Passes a number in `set`, computing no more of its value than the set calls for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&mut self, set: &Numbers, expected: &'static str) -> Step {
        let (bytes, at) = (self.bytes(), self.at);
        let end = if set.has_all() {
            number::end(bytes, at).ok()
        } else if set.has_floats() {
            match Plain::at(bytes, at) {
                Some(plain) if is_surely_in(set, plain) => Some(plain.end),
                _ => None,
            }
        } else if set.has_short_integers() {
            number::short_integer_end(bytes, at, set.has_negative_integers())
        } else {
            return self.integer(set, expected).map(drop);
        };
        match end {
            Some(end) => self.at = end,
            None => drop(self.other_number(std::slice::from_ref(set), expected)?),
        }
        Ok(())
    }

    /// Passes a number in one of `sets`.
    #[inline]
    pub fn number_among(&mut self, sets: &[Numbers], expected: &'static str) -> Step {
        self.other_number(sets, expected).map(drop)
    }

    /// Reads a number in `set`, which holds no floats.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer(&mut self, set: &Numbers, expected: &'static str) -> Step<i128> {
        let is_signed = set.has_negative_integers();
        if let Some((value, end)) = number::short_integer(self.bytes(), self.at, is_signed)
            && set.contains(Number::Integer(value))
        {
            self.at = end;
            return Ok(value);
        }
        Ok(self.other_number(std::slice::from_ref(set), expected)?.to_i128())
    }

    /// Reads a number in `set` as the nearest `f64`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn float(&mut self, set: &Numbers, expected: &'static str) -> Step<f64> {
        if let Some((value, end)) = number::short(self.bytes(), self.at)
            && set.contains(value)
        {
            self.at = end;
            return Ok(value.to_f64());
        }
        Ok(self.other_number(std::slice::from_ref(set), expected)?.to_f64())
    }

    #[inline(never)]
    fn other_number(&mut self, sets: &[Numbers], expected: &'static str) -> Step<Number> {
        match self.peek_number()? {
            Some((value, end)) if sets.iter().any(|set| set.contains(value)) => {
                self.at = end;
                Ok(value)
            }
            _ if sets.iter().all(Numbers::is_single) => self.wrong_literal(expected),
            _ => self.mismatch(expected),
        }
    }

    /// The value and end of the number at the cursor, if one starts there.
    #[inline]
    pub(crate) fn peek_number(&mut self) -> Step<Option<(Number, usize)>> {
        match number::short(self.bytes(), self.at) {
            None if matches!(self.peek(), b'-' | b'0'..=b'9') => {
                self.scanned(number::exact(self.bytes(), self.at)).map(Some)
            }
            short => Ok(short),
        }
    }
}
