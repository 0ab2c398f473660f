//! Numbers. The sets are constants, so only one of each function's paths is compiled.

use crate::{
    error::{ErrorKind, Fault, Step, WITHIN_FIELD},
    json::{Number, Numbers},
    pattern::Reader,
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
    #[inline(always)]
    fn plain_number(&self) -> Option<Plain> {
        Plain::starting(self.ahead(), self.bytes(), self.at)
    }

    /// The value and end of the number at the cursor, if it has up to 19 digits and no exponent.
    #[inline(always)]
    fn short_number(&self) -> Option<(Number, usize)> {
        let plain = self.plain_number()?;
        Some((plain.value(self.bytes())?, plain.end))
    }

    #[inline(always)]
    fn short_integer(&self, set: &Numbers) -> Option<(i128, usize)> {
        number::short_integer(self.ahead(), self.bytes(), self.at, set.has_negative_integers())
    }

    #[inline(always)]
    fn short_integer_end(&self, set: &Numbers) -> Option<usize> {
        Some(self.at + number::short_integer_len(self.ahead(), set.has_negative_integers())?)
    }

    /// Passes a number of any form without computing it. `all` is the set of all numbers.
    #[inline(never)]
    fn any_other_number(&mut self, all: &Numbers, expected: &'static str) -> Step {
        match number::end(self.bytes(), self.at) {
            Ok(end) => self.at = end,
            Err(_) => drop(self.other_number(std::slice::from_ref(all), expected)?),
        }
        Ok(())
    }

    /// Passes a number in `set`, computing no more of its value than the set calls for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&mut self, set: &Numbers, expected: &'static str) -> Step {
        let end = if set.has_floats() {
            match self.plain_number() {
                Some(plain) if set.has_all() || is_surely_in(set, plain) => Some(plain.end),
                _ => None,
            }
        } else if set.has_short_integers() {
            self.short_integer_end(set)
        } else {
            return self.integer(set, expected).map(drop);
        };
        match end {
            Some(end) => self.at = end,
            None if set.has_all() => self.any_other_number(set, expected)?,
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
        if let Some((value, end)) = self.short_integer(set)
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
        if let Some((value, end)) = self.short_number()
            && set.contains(value)
        {
            self.at = end;
            return Ok(value.to_f64());
        }
        Ok(self.other_number(std::slice::from_ref(set), expected)?.to_f64())
    }

    /// Passes a number in `set` that is a multiple of `digits` × 10^`exponent`.
    #[inline]
    pub fn multiple(
        &mut self,
        set: &Numbers,
        digits: u64,
        exponent: i32,
        expected: &'static str,
    ) -> Step {
        if (digits, exponent) == (1, 0)
            && set.has_short_integers()
            && let Some(end) = self.short_integer_end(set)
        {
            self.at = end;
            return Ok(());
        }
        self.other_multiple(set, digits, exponent, expected).map(drop)
    }

    #[inline(never)]
    fn other_multiple(
        &mut self,
        set: &Numbers,
        digits: u64,
        exponent: i32,
        expected: &'static str,
    ) -> Step<Number> {
        match self.peek_number()? {
            Some((value, end)) if set.contains(value) && value.is_multiple_of(digits, exponent) => {
                self.at = end;
                Ok(value)
            }
            _ => self.mismatch(expected),
        }
    }

    /// Reads a whole number in `set`, which `T` may be too narrow for.
    #[inline]
    pub fn whole<T: TryFrom<i128>>(&mut self, set: &Numbers) -> Step<T> {
        let start = self.at;
        let number = match self.short_integer(set) {
            Some((value, end)) if set.contains(Number::Integer(value)) => {
                self.at = end;
                Number::Integer(value)
            }
            _ => self.other_multiple(set, 1, 0, "an integer")?,
        };
        number
            .narrowed()
            .map_or_else(|| self.fail(Fault::new(ErrorKind::OutOfRange, start, WITHIN_FIELD)), Ok)
    }

    #[inline(never)]
    fn other_number(&mut self, sets: &[Numbers], expected: &'static str) -> Step<Number> {
        match self.peek_number()? {
            Some((value, end)) if sets.iter().any(|set| set.contains(value)) => {
                self.at = end;
                Ok(value)
            }
            found => self.fail(Fault::number(self.at, found.map(|it| it.0), sets, expected)),
        }
    }

    /// The value and end of the number at the cursor, if one starts there.
    #[inline]
    pub(crate) fn peek_number(&mut self) -> Step<Option<(Number, usize)>> {
        match self.short_number() {
            None if matches!(self.peek(), b'-' | b'0'..=b'9') => {
                self.scanned(number::exact(self.bytes(), self.at)).map(Some)
            }
            short => Ok(short),
        }
    }
}
