//! Numbers: their syntax, and their value as `serde_json` with `float_roundtrip` reads it.

use std::ops::Range;

use super::{Ahead, Scanned, byte, const_array, malformed, narrow, window};
use crate::json::Number;

/// Every number with this many digits fits `u64`.
const EXACT_DIGITS: usize = 19;

/// How many bytes from a number's start [`Plain`] looks at.
const WINDOW: usize = 34;

/// A number that is spelled as most are: no exponent, and a whole part that fits `i64`.
#[derive(Clone, Copy)]
pub(crate) struct Plain {
    is_negative: bool,
    whole: u64,
    whole_len: usize,
    /// The end of the whole part.
    point: usize,
    pub end: usize,
}

impl Plain {
    /// The number at `at`, if it is one of these and is not near the end of the text.
    #[inline(always)]
    pub fn at(bytes: &[u8], at: usize) -> Option<Self> {
        Self::starting(window::<WINDOW>(bytes, at)?, bytes, at)
    }

    /// The same, given the first bytes from `at` as `ahead`. Those may go on past the text.
    #[inline(always)]
    pub fn starting(ahead: &[u8], bytes: &[u8], at: usize) -> Option<Self> {
        let text = ahead.first_chunk::<WINDOW>()?;
        // The search starts after the first byte whatever that is, so it need not wait for the sign.
        let [sign, rest @ .., _] = text;
        let (whole_end, fraction_end) = narrow::two_digit_runs(rest)?;
        let (point, first) = (whole_end + 1, usize::from(*sign == b'-'));
        let whole_len = point - first;
        if !is_whole_part(text[first], whole_len, EXACT_DIGITS - 1) {
            return None;
        }
        let end = match text[point] {
            b'.' if fraction_end == point => return None,
            b'.' => fraction_end + 1,
            _ => point,
        };
        if is_exponent(text[end]) {
            return None;
        }
        let whole = match whole_len {
            ..=4 => up_to_four_digits(text[first..].first_chunk()?, whole_len),
            _ => append_digits(bytes, at + first, at + point, 0),
        };
        Some(Self { is_negative: first == 1, whole, whole_len, point: at + point, end: at + end })
    }

    #[inline(always)]
    pub fn has_fraction(self) -> bool {
        self.end != self.point
    }

    /// Its value, if it has no fraction and is not `-0`, which is a float.
    #[inline(always)]
    pub fn integer(self) -> Option<i64> {
        let (whole, sign) = (self.whole as i64, -i64::from(self.is_negative));
        // Signs cannot be predicted, so they must not decide a branch.
        (!self.has_fraction() && whole + sign >= 0).then_some((whole ^ sign) - sign)
    }

    /// A whole number `n` such that it lies from `n` to `n + 1`. The fraction is never computed.
    #[inline(always)]
    pub fn unit(self) -> i64 {
        self.whole as i64 ^ -i64::from(self.is_negative)
    }

    /// Its value, unless it has more than 19 digits or is too near a tie between two floats.
    #[inline(always)]
    pub fn value(self, bytes: &[u8]) -> Option<Number> {
        if !self.has_fraction() {
            return self.integer().map(|integer| Number::Integer(integer.into()));
        }
        let places = self.end - self.point - 1;
        if places + self.whole_len - usize::from(self.whole == 0) > EXACT_DIGITS {
            return None;
        }
        let bits = scale_down(append_digits(bytes, self.point + 1, self.end, self.whole), places)?;
        Some(Number::Float(f64::from_bits(bits | u64::from(self.is_negative) << 63)))
    }
}

/// The number that the first `len` of `digits` spell.
#[inline(always)]
fn up_to_four_digits(digits: &[u8; 4], len: usize) -> u64 {
    let digits = u32::from_le_bytes(*digits).wrapping_shl(32 - 8 * len as u32) & 0x0F0F_0F0F;
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF;
    (pairs.wrapping_mul(100 << 16 | 1) >> 16).into()
}

/// The end of the number at `at`.
#[inline(always)]
pub(crate) fn end(bytes: &[u8], at: usize) -> Scanned {
    Plain::at(bytes, at).map_or_else(|| other_end(bytes, at), |plain| Ok(plain.end))
}

#[inline(never)]
fn other_end(bytes: &[u8], at: usize) -> Scanned {
    let [whole_end, fraction_end, end] = parts(bytes, at)?;
    // Up to 200 digits, and an exponent of up to two or below zero, cannot overflow `f64`.
    let is_finite = match &bytes[fraction_end..end] {
        [] | [_, b'-', ..] | [_, _] | [_, _, _] | [_, b'+', _, _] => whole_end - at <= 200,
        _ => false,
    };
    if is_finite { Ok(end) } else { exact(bytes, at).map(|(_, end)| end) }
}

/// Whether `len` bytes, which are digits after the `first`, are 1 to `most` digits with no needless
/// zero.
#[inline(always)]
fn is_whole_part(first: u8, len: usize, most: usize) -> bool {
    // Whether a number is 0 cannot be predicted, so a table takes the place of a branch.
    static MAY_HAVE: [u8; 256] = const_array!(256, |first| match first as u8 {
        b'0' => 1,
        b'1'..=b'9' => u8::MAX,
        _ => 0,
    });
    len.wrapping_sub(1) < usize::from(MAY_HAVE[usize::from(first)]) && len <= most
}

#[inline(always)]
fn is_exponent(byte: u8) -> bool {
    byte | 0x20 == b'e'
}

/// Where the digits are of the integer that starts `ahead`, if it has at most `most`. A sign before
/// them is read only if `is_signed`.
#[inline(always)]
fn integer_digits(ahead: &Ahead, is_signed: bool, most: usize) -> Option<Range<usize>> {
    let first = usize::from(is_signed && ahead[0] == b'-');
    let mut len = narrow::leading_digits(ahead[first..].first_chunk()?);
    if len == 16 {
        len += narrow::leading_digits(ahead[first + 16..].first_chunk()?);
    }
    let next = ahead[first + len];
    // `-0` is a float.
    let is_float = next == b'.' || is_exponent(next) || is_signed && ahead.starts_with(b"-0");
    (is_whole_part(ahead[first], len, most) && !is_float).then_some(first..first + len)
}

/// The length of the integer that starts `ahead`, if it has up to 18 digits.
#[inline(always)]
pub(crate) fn short_integer_len(ahead: &Ahead, is_signed: bool) -> Option<usize> {
    integer_digits(ahead, is_signed, EXACT_DIGITS - 1).map(|digits| digits.end)
}

/// The value and end of the integer at `at`, from which `ahead` goes on, if it has up to 19 digits
/// and is not below `i64::MIN`.
#[inline(always)]
pub(crate) fn short_integer(
    ahead: &Ahead,
    bytes: &[u8],
    at: usize,
    is_signed: bool,
) -> Option<(i128, usize)> {
    let digits = integer_digits(ahead, is_signed, EXACT_DIGITS)?;
    let (sign, end) = (-(digits.start as i128), at + digits.end);
    let value = (i128::from(append_digits(bytes, at + digits.start, end, 0)) ^ sign) - sign;
    (value >= i64::MIN.into()).then_some((value, end))
}

/// The value and end of the number at `at`, if it is a common one: up to 19 digits, no exponent.
#[inline(always)]
pub(crate) fn short(bytes: &[u8], at: usize) -> Option<(Number, usize)> {
    let plain = Plain::at(bytes, at)?;
    Some((plain.value(bytes)?, plain.end))
}

/// Appends the digits from `at` to `end` to `value`. The result must fit.
#[inline(always)]
fn append_digits(bytes: &[u8], at: usize, end: usize, value: u64) -> u64 {
    static POWERS: [u64; 17] = const_array!(17, |exponent| 10_u64.pow(exponent as u32));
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

/// For each `k` from 1, `(r, s)` with the top bit of `r` set and `r = floor(2^s / 10^k)`.
static RECIPROCALS: [(u64, u32); EXACT_DIGITS + 1] = const_array!(EXACT_DIGITS + 1, |places| {
    let power = 10_u128.pow(places as u32);
    let shift = 64 + power.ilog2();
    (((1 << shift) / power) as u64, shift)
});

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

/// Whether all of `text` is one number, of any size.
pub(crate) fn is_number(text: &[u8]) -> bool {
    parts(text, 0).is_ok_and(|[.., end]| end == text.len())
}

/// Where the whole part, the fraction and the exponent of the number at `at` end.
fn parts(bytes: &[u8], at: usize) -> Scanned<[usize; 3]> {
    let digits = |from: usize| match narrow::digits_end(bytes, from) {
        end if end > from => Ok(end),
        _ if from == at => malformed(at, "a value"),
        _ => malformed(from, "a digit"),
    };
    let first = at + usize::from(byte(bytes, at) == b'-');
    let whole_end = digits(first)?;
    if byte(bytes, first) == b'0' && whole_end > first + 1 {
        return malformed(first, "a number without leading zeros");
    }
    let mut end = whole_end;
    if byte(bytes, end) == b'.' {
        end = digits(end + 1)?;
    }
    let fraction_end = end;
    if is_exponent(byte(bytes, end)) {
        end = digits(end + 1 + usize::from(matches!(byte(bytes, end + 1), b'+' | b'-')))?;
    }
    Ok([whole_end, fraction_end, end])
}

/// The value and end of the number at `at`, whatever its form.
#[inline(never)]
pub(crate) fn exact(bytes: &[u8], at: usize) -> Scanned<(Number, usize)> {
    if let Some(rest) = bytes.get(at..).filter(|rest| rest.len() < WINDOW) {
        let mut padded = [b' '; WINDOW];
        padded[..rest.len()].copy_from_slice(rest);
        if let Some((number, len)) = short(&padded, 0) {
            return Ok((number, at + len));
        }
    }
    let [whole_end, _, end] = parts(bytes, at)?;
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
