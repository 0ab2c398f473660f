//! Numbers: their syntax, and their value as `serde_json` with `float_roundtrip` reads it.

use super::{Scanned, byte, malformed, narrow, window};
use crate::number::Number;

/// No number with this many digits before its point and no exponent overflows `f64`.
const FINITE_DIGITS: usize = 308;

/// Every number with this many digits fits `u64`.
const EXACT_DIGITS: usize = 19;

/// The end of the number at `at`.
#[inline(always)]
pub(crate) fn end(bytes: &[u8], at: usize) -> Scanned {
    let first = at + usize::from(byte(bytes, at) == b'-');
    let whole_end = narrow::digits_end(bytes, first);
    if is_whole_part(bytes, first, whole_end, FINITE_DIGITS)
        && let Some(end) = plain_end(bytes, whole_end)
    {
        return Ok(end);
    }
    exact(bytes, at).map(|(_, end)| end)
}

/// Whether the digits from `first` to `end` number 1 to `most` and have no needless zero.
#[inline(always)]
fn is_whole_part(bytes: &[u8], first: usize, end: usize, most: usize) -> bool {
    let len = end - first;
    len.wrapping_sub(1) < most && (byte(bytes, first) != b'0' || len == 1)
}

#[inline(always)]
fn is_exponent(byte: u8) -> bool {
    byte | 0x20 == b'e'
}

#[inline(always)]
fn ends_integer(byte: u8) -> bool {
    byte != b'.' && !is_exponent(byte)
}

/// The end of a number whose whole part ends at `whole_end`, if it has no exponent.
#[inline(always)]
fn plain_end(bytes: &[u8], whole_end: usize) -> Option<usize> {
    let mut end = whole_end;
    if byte(bytes, end) == b'.' {
        end = narrow::digits_end(bytes, whole_end + 1);
        if end == whole_end + 1 {
            return None;
        }
    }
    (!is_exponent(byte(bytes, end))).then_some(end)
}

/// The end of the integer at `at`, if it has no sign and is short enough to fit `i64`.
#[inline(always)]
pub(crate) fn short_natural_end(bytes: &[u8], at: usize) -> Option<usize> {
    let end = narrow::digits_end(bytes, at);
    (is_whole_part(bytes, at, end, EXACT_DIGITS - 1) && ends_integer(byte(bytes, end)))
        .then_some(end)
}

/// The value and end of the integer at `at`, if it has no sign and is short enough to fit `u64`.
#[inline(always)]
pub(crate) fn short_natural(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let end = narrow::digits_end(bytes, at);
    (is_whole_part(bytes, at, end, EXACT_DIGITS) && ends_integer(byte(bytes, end)))
        .then(|| (append_digits(bytes, at, end, 0), end))
}

/// For a float at `at` with a short whole part and no exponent: a whole number `n` such that it
/// lies from `n` to `n + 1`, and its end. The fraction's value is never computed.
#[inline(always)]
pub(crate) fn unit(bytes: &[u8], at: usize) -> Option<(i64, usize)> {
    let negative = byte(bytes, at) == b'-';
    let first = at + usize::from(negative);
    let (whole, point) = whole_part(bytes, first);
    if !is_whole_part(bytes, first, point, EXACT_DIGITS - 1) || byte(bytes, point) != b'.' {
        return None;
    }
    Some((if negative { !whole } else { whole } as i64, plain_end(bytes, point)?))
}

/// The whole parts of floats are short, so a predicted loop beats [`append_digits`].
#[inline(always)]
fn whole_part(bytes: &[u8], mut at: usize) -> (u64, usize) {
    let mut value = 0_u64;
    while let digit @ 0..=9 = byte(bytes, at).wrapping_sub(b'0') {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        at += 1;
    }
    (value, at)
}

/// The value and end of the number at `at`, if it is a common one: up to 19 digits, no exponent.
#[inline(always)]
pub(crate) fn short(bytes: &[u8], at: usize) -> Option<(Number, usize)> {
    let negative = byte(bytes, at) == b'-';
    let first = at + usize::from(negative);
    let (whole, point) = whole_part(bytes, first);
    if !is_whole_part(bytes, first, point, EXACT_DIGITS - 1) {
        return None;
    }
    if byte(bytes, point) != b'.' {
        let integer = if negative { -i128::from(whole) } else { whole.into() };
        let is_integer = !is_exponent(byte(bytes, point)) && (whole != 0 || !negative);
        return is_integer.then_some((Number::Integer(integer), point));
    }
    let end = narrow::digits_end(bytes, point + 1);
    let places = end - point - 1;
    let len = end - first - 1 - usize::from(whole == 0);
    if places == 0 || len > EXACT_DIGITS || is_exponent(byte(bytes, end)) {
        return None;
    }
    let digits = append_digits(bytes, point + 1, end, whole);
    let bits = scale_down(digits, places)? | u64::from(negative) << 63;
    Some((Number::Float(f64::from_bits(bits)), end))
}

/// Appends the digits from `at` to `end` to `value`. The result must fit.
#[inline(always)]
fn append_digits(bytes: &[u8], at: usize, end: usize, value: u64) -> u64 {
    static POWERS: [u64; 17] = {
        let (mut table, mut index) = ([1; 17], 1);
        while index < table.len() {
            table[index] = table[index - 1] * 10;
            index += 1;
        }
        table
    };
    // The last 16 digits are joined at once, from a window that ends with them.
    let Some(last) = window(bytes, end.wrapping_sub(16)) else {
        return append_each(bytes, at, end, value);
    };
    let (value, len) = match end - at {
        len @ ..=16 => (value, len),
        _ => (append_each(bytes, at, end - 16, value), 16),
    };
    value * POWERS[len] + narrow::value_of_last(last, len)
}

#[inline(always)]
fn append_each(bytes: &[u8], mut at: usize, end: usize, mut value: u64) -> u64 {
    while at < end {
        value = value * 10 + u64::from(byte(bytes, at) & 15);
        at += 1;
    }
    value
}

/// For each `k`, `(r, s)` with the top bit of `r` set and `r = floor(2^s / 10^k)`.
static RECIPROCALS: [(u64, u32); EXACT_DIGITS + 1] = {
    let mut table = [(0, 0); EXACT_DIGITS + 1];
    let mut places = 1;
    while places < table.len() {
        let power = 10_u128.pow(places as u32);
        let shift = 64 + power.ilog2();
        table[places] = (((1 << shift) / power) as u64, shift);
        places += 1;
    }
    table
};

/// The bits of the `f64` nearest to `digits / 10^places`, unless it is too near a tie to tell.
#[inline(always)]
fn scale_down(digits: u64, places: usize) -> Option<u64> {
    if digits == 0 {
        return Some(0);
    }
    let &(reciprocal, shift) = RECIPROCALS.get(places)?;
    let zeros = digits.leading_zeros();
    // Both truncations round down, so the exact quotient lies from `high` to `high + 2`.
    let high = ((u128::from(digits << zeros) * u128::from(reciprocal)) >> 64) as u64;
    // Halving lets the CPU round both bounds, which it can do only for signed integers.
    let half = (high >> 1) as i64;
    let bits = (half as f64).to_bits();
    let halvings = i64::from(shift + zeros) - 65;
    (bits == ((half + 2) as f64).to_bits()).then(|| bits.wrapping_add_signed(-halvings << 52))
}

/// The value and end of the number at `at`, whatever its form.
#[inline(never)]
pub(crate) fn exact(bytes: &[u8], at: usize) -> Scanned<(Number, usize)> {
    let digits = |from: usize| match narrow::digits_end(bytes, from) {
        end if end > from => Ok(end),
        _ if from == at => malformed(at, "a value"),
        _ => malformed(from, "a digit"),
    };
    let first = at + usize::from(byte(bytes, at) == b'-');
    let whole_end = digits(first)?;
    if !is_whole_part(bytes, first, whole_end, usize::MAX) {
        return malformed(first, "a number without leading zeros");
    }
    let mut end = whole_end;
    if byte(bytes, end) == b'.' {
        end = digits(end + 1)?;
    }
    if is_exponent(byte(bytes, end)) {
        end = digits(end + 1 + usize::from(matches!(byte(bytes, end + 1), b'+' | b'-')))?;
    }
    let text = std::str::from_utf8(&bytes[at..end]).unwrap_or_default();
    if end == whole_end
        && text != "-0"
        && let Ok(integer) = text.parse::<i128>()
        && (i64::MIN.into()..=u64::MAX.into()).contains(&integer)
    {
        return Ok((Number::Integer(integer), end));
    }
    // The standard parser is faster, but stops reading an exponent at 65,536, which only a
    // number with about as many digits can offset.
    let float = match text.len() {
        ..=4096 => text.parse().ok(),
        _ => serde_json::from_str::<f64>(text).ok(),
    };
    match float {
        Some(float) if f64::is_finite(float) => Ok((Number::Float(float), end)),
        _ => malformed(at, "a number within the range of a 64-bit float"),
    }
}
