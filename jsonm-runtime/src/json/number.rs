//! Numbers as `serde_json` classes them, and sets of them.

use std::io::Write;

use serde_json::Value;

use crate::error::{Fault, Hint};

/// Whether `serde_json` has `arbitrary_precision` on, and so keeps each number as its text.
pub(crate) const KEEPS_DIGITS: bool = std::mem::needs_drop::<serde_json::Number>();

/// A JSON number.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Number {
    /// Written without a fraction or an exponent, within −2^63 … 2^64 − 1, and not `-0`.
    Integer(i128),
    /// Any other.
    Float(f64),
}

impl Number {
    /// `None` if it overflows `f64`, which only `arbitrary_precision` lets a `Value` hold.
    #[inline(always)]
    pub fn of(number: &serde_json::Number) -> Option<Self> {
        if let Some(unsigned) = number.as_u64() {
            return Some(Self::Integer(unsigned.into()));
        }
        match number.as_i64() {
            // With `arbitrary_precision`, `-0` reads as the signed integer 0.
            Some(negative) if negative != 0 => Some(Self::Integer(negative.into())),
            _ => number.as_f64().map(Self::Float),
        }
    }

    /// The same for a value of any type.
    #[inline(always)]
    pub(crate) fn of_value(value: &Value) -> Option<Self> {
        value.as_number().and_then(Self::of)
    }

    /// Its value, if it is an integer.
    #[inline]
    pub(crate) fn to_i128(self) -> i128 {
        match self {
            Self::Integer(integer) => integer,
            Self::Float(float) => float as i128,
        }
    }

    /// Whether it has no fractional part.
    #[inline]
    pub(crate) fn is_whole(self) -> bool {
        !matches!(self, Self::Float(float) if float.fract() != 0.0)
    }

    /// Its value as a `T`, if it is whole and fits.
    #[inline]
    pub(crate) fn narrowed<T: TryFrom<i128>>(self) -> Option<T> {
        // An integer just below −2^63 is read as that float, and must not pass for it.
        let is_rounded = self == Self::Float(i64::MIN as f64);
        T::try_from(self.to_i128()).ok().filter(|_| !is_rounded)
    }

    /// Whether it is a multiple of `digits` × 10^`exponent`, where `digits` does not end in zero.
    /// A float counts as the shortest decimal that reads back as it, so 19.99 is one of 0.01.
    #[inline]
    pub(crate) fn is_multiple_of(self, digits: u64, exponent: i32) -> bool {
        let divisor = (digits, exponent);
        match self {
            _ if divisor == (1, 0) => self.is_whole(),
            Self::Integer(integer) => divides(divisor, (integer.unsigned_abs() as u64, 0)),
            Self::Float(float) => divides(divisor, shortest_decimal(float)),
        }
    }

    /// What to add to the error of a number that is in none of `sets`.
    #[cold]
    fn hint(self, sets: &[Numbers]) -> Hint {
        // Longer lists of literals are mostly looked up, where nothing says what was near.
        const MAX_SETS: usize = 16;
        // `-0` and integers past 64 bits are floats however they are written.
        let stays_float = |it: f64| it.to_bits() == (-0.0_f64).to_bits() || it <= i64::MIN as f64;
        let (respelled, hint) = match self {
            _ if sets.len() > MAX_SETS || !self.is_whole() => return Hint::None,
            Self::Integer(_) => (Self::Float(self.to_f64()), Hint::NeedsFraction),
            Self::Float(float) if stays_float(float) => return Hint::None,
            Self::Float(_) => (Self::Integer(self.to_i128()), Hint::NoFraction),
        };
        if sets.iter().any(|set| set.contains(respelled)) { hint } else { Hint::None }
    }

    /// The nearest `f64`.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(negative @ ..0) => negative as i64 as f64,
            Self::Integer(unsigned) => unsigned as u64 as f64,
            Self::Float(float) => float,
        }
    }
}

impl Fault {
    /// The fault of the value at `place`, which is `found` if it is a number, and in none of `sets`.
    #[inline]
    pub fn number(
        place: usize,
        found: Option<Number>,
        sets: &[Numbers],
        expected: &'static str,
    ) -> Self {
        let is_single =
            |it: &Numbers| it.integers[0] >= it.integers[1] && it.floats[0] >= it.floats[1];
        let hint = found.map_or(Hint::None, |number| number.hint(sets));
        Self { literal: sets.iter().all(is_single), hint, ..Self::mismatch(place, expected) }
    }
}

/// The magnitude of `float`, as digits and a power of ten.
fn shortest_decimal(float: f64) -> (u64, i32) {
    let mut buffer = [b' '; 32];
    // The longest, such as `1.2345678901234567e-308`, has 23 bytes.
    let _ = write!(&mut buffer[..], "{:e}", float.abs());
    let written = std::str::from_utf8(&buffer).unwrap_or_default().trim_end();
    let (mantissa, exponent) = written.split_once('e').unwrap_or_default();
    let digits = mantissa.bytes().filter(u8::is_ascii_digit);
    let places = digits.clone().count() as i32 - 1;
    let digits = digits.fold(0, |digits, digit| digits * 10 + u64::from(digit - b'0'));
    (digits, exponent.parse().unwrap_or(0) - places)
}

/// Each number is given as digits and a power of ten.
fn divides((divisor, unit): (u64, i32), (digits, exponent): (u64, i32)) -> bool {
    let (divisor, digits) = (u128::from(divisor), u128::from(digits));
    if exponent < unit {
        let scaled =
            10_u128.checked_pow(unit.abs_diff(exponent)).and_then(|it| it.checked_mul(divisor));
        return scaled.map_or(digits == 0, |divisor| digits % divisor == 0);
    }
    // A divisor has fewer than 64 factors of two or of five, so further tens cannot help.
    (0..exponent.abs_diff(unit).min(64)).fold(digits % divisor, |rest, _| rest * 10 % divisor) == 0
}

/// The integers and the floats that a pattern accepts, each an inclusive range that may be empty.
#[derive(Debug, Clone, Copy)]
pub struct Numbers {
    integers: [i128; 2],
    floats: [f64; 2],
    /// For each `n` in this inclusive range, every float from `n` to `n + 1` is accepted.
    units: [i64; 2],
}

impl Numbers {
    /// Up to here, whole numbers are exact as `f64`.
    const EXACT: f64 = 1e15;

    /// The integers from `min` to `max`, and no floats.
    pub const fn integers(min: i128, max: i128) -> Self {
        Self::new([min, max], [1.0, 0.0])
    }

    /// The set with these bounds.
    pub const fn new(integers: [i128; 2], floats: [f64; 2]) -> Self {
        let low = floats[0].clamp(-Self::EXACT, Self::EXACT);
        let high = floats[1].clamp(-Self::EXACT, Self::EXACT);
        let ceiling = low as i64 + ((low as i64 as f64) < low) as i64;
        let floor = high as i64 - ((high as i64 as f64) > high) as i64;
        Self { integers, floats, units: [ceiling, floor - 1] }
    }

    /// Whether `number` is in the set.
    #[inline]
    pub fn contains(&self, number: Number) -> bool {
        match number {
            Number::Integer(n) => self.integers[0] <= n && n <= self.integers[1],
            Number::Float(x) => self.floats[0] <= x && x <= self.floats[1],
        }
    }

    #[inline]
    pub(crate) fn has_floats(&self) -> bool {
        self.floats[0] <= self.floats[1]
    }

    #[inline]
    pub(crate) fn has_negative_integers(&self) -> bool {
        self.integers[0] < 0
    }

    #[inline]
    pub(crate) fn has_all(&self) -> bool {
        let has_integers =
            self.integers[0] <= i64::MIN.into() && self.integers[1] >= u64::MAX.into();
        has_integers && self.floats[0] <= f64::MIN && self.floats[1] >= f64::MAX
    }

    /// Whether it has every integer of up to 18 digits, or just those of them that have no sign.
    #[inline]
    pub(crate) fn has_short_integers(&self) -> bool {
        let ([min, max], limit) = (self.integers, 10_i128.pow(18));
        (min == 0 || min <= -limit) && max >= limit
    }

    /// Whether every float from `unit` to `unit + 1` is in the set.
    #[inline]
    pub(crate) fn contains_unit(&self, unit: i64) -> bool {
        self.units[0] <= unit && unit <= self.units[1]
    }
}
