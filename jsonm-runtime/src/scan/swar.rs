//! The narrow searches on any CPU, eight bytes at a time in an integer.
//!
//! Each returns the position of the first byte from `at` that ends the run, or the length of the
//! text if there is none. Past that length, each returns `at`.

#![allow(dead_code, reason = "with vectors, some of these serve only the tests")]

use super::window;

pub(crate) const ONES: u64 = u64::MAX / 255;
pub(crate) const HIGH: u64 = ONES * 0x80;

/// The high bit of the first byte below `limit`; later bytes may be flagged wrongly.
#[inline(always)]
fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(ONES * u64::from(limit)) & !word & HIGH
}

#[inline(always)]
fn xor(word: u64, byte: u8) -> u64 {
    word ^ (ONES * u64::from(byte))
}

/// The high bit of the first byte that is no digit; later bytes may be flagged wrongly.
#[inline(always)]
fn non_digits(word: u64) -> u64 {
    let values = xor(word, b'0');
    (values.wrapping_add(ONES * 0x76) | values) & HIGH
}

/// Sets the high bit of each byte of `word` that is within the same bytes of `low` and `high`. A
/// byte beyond ASCII may spoil its neighbour's answer, so callers reject or mask such bytes.
#[inline(always)]
pub(crate) fn within(word: u64, low: u64, high: u64) -> u64 {
    word.wrapping_add(HIGH - low) & !word.wrapping_add(!HIGH - high)
}

/// The eight bytes from `at`, with zeros past the end.
#[inline(always)]
fn word(bytes: &[u8], at: usize) -> u64 {
    match window(bytes, at) {
        Some(chunk) => u64::from_le_bytes(*chunk),
        None => last_word(bytes, at),
    }
}

#[inline(never)]
fn last_word(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// `stops` must flag a zero byte, so that the search ends with the text.
#[inline(always)]
fn find(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    loop {
        let found = stops(word(bytes, at));
        if found != 0 {
            return at + found.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
}

/// Finds a quote, a backslash or a control character.
#[inline]
pub(crate) fn string_stop(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, string_stops)
}

#[inline]
pub(crate) fn first_string_stop(chunk: &[u8; 32]) -> Option<usize> {
    Some(string_stop(chunk, 0)).filter(|&stop| stop < chunk.len())
}

#[inline(always)]
pub(crate) fn has_string_stop(chunk: &[u8; 16]) -> bool {
    string_stops(word(chunk, 0)) | string_stops(word(chunk, 8)) != 0
}

#[inline(always)]
fn string_stops(word: u64) -> u64 {
    // Flipping bit 1 moves the quote to 0x20, next to the control characters.
    below(xor(word, 2), 0x21) | below(xor(word, b'\\'), 1)
}

/// Finds a byte that is no digit.
#[inline]
pub(crate) fn digits_end(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, non_digits)
}

/// The positions of the first two bytes of `chunk` that are no digits, if it has two.
#[inline]
pub(crate) fn two_digit_runs(chunk: &[u8; 32]) -> Option<(usize, usize)> {
    let first = digits_end(chunk, 0);
    let second = digits_end(chunk, first + 1);
    (second < chunk.len()).then_some((first, second))
}

/// How many digits stand at the start of `chunk`.
#[inline]
pub(crate) fn leading_digits(chunk: &[u8; 16]) -> usize {
    digits_end(chunk, 0)
}

/// Keeps the values of the last `len` of 16 digits, for `len` up to 16.
#[inline(always)]
pub(crate) fn last_digits(len: usize) -> &'static [u8; 16] {
    static MASKS: [[u8; 16]; 2] = [[0; 16], [15; 16]];
    window(MASKS.as_flattened(), len).unwrap_or(&MASKS[1])
}

/// The number that the last `len` bytes of `chunk` spell. They must be digits.
#[inline]
pub(crate) fn value_of_last(chunk: &[u8; 16], len: usize) -> u64 {
    // Joins neighbours into pairs, fours and then eight.
    let join = |digits: u64| {
        let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8;
        let fours = (pairs & 0x00FF_00FF_00FF_00FF).wrapping_mul(100 << 16 | 1) >> 16;
        (fours & 0x0000_FFFF_0000_FFFF).wrapping_mul(10_000 << 32 | 1) >> 32
    };
    let digits = u128::from_le_bytes(*chunk) & u128::from_le_bytes(*last_digits(len));
    join(digits as u64) * 100_000_000 + join((digits >> 64) as u64)
}

/// Finds a byte that is not U+0020.
#[inline]
pub(crate) fn spaces_end(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, |word| xor(word, b' '))
}

/// How many times U+0020 stands at the start of `line`.
#[inline]
pub(crate) fn leading_spaces(line: &[u8; 32]) -> usize {
    spaces_end(line, 0)
}

#[inline]
pub(crate) fn is_ascii(bytes: &[u8]) -> bool {
    bytes.is_ascii()
}

/// A yes or a no for each of 16 bytes, in its high bit.
#[derive(Clone, Copy)]
pub(crate) struct Lanes([u64; 2]);

impl Lanes {
    #[inline(always)]
    pub fn splat(yes: bool) -> Self {
        Self([if yes { HIGH } else { 0 }; 2])
    }

    #[inline(always)]
    pub fn beyond_ascii(chunk: &[u8; 16]) -> Self {
        Self([word(chunk, 0), word(chunk, 8)])
    }

    /// Whether each byte is within the same bytes of `low` and `high`, which are ASCII.
    #[inline(always)]
    pub fn within(chunk: &[u8; 16], low: &[u8; 16], high: &[u8; 16]) -> Self {
        let half =
            |at| within(word(chunk, at) & !HIGH, word(low, at), word(high, at)) & !word(chunk, at);
        Self([half(0), half(8)])
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        self.0[0] & self.0[1] & HIGH == HIGH
    }
}
