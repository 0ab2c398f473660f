//! The narrow searches, with the 16-byte vectors that every CPU of the target has. See [`swar`] for
//! their contract.

pub(in crate::scan) use super::target::value_of_last;
use super::{
    target::{self, BASELINE as CPU, Baseline},
    vector::Vectors,
};
use crate::scan::{swar, window};

type Vector = <Baseline as Vectors>::Vector;

/// The answers of `test` for 16 or 32 bytes.
#[inline(always)]
fn mask<const N: usize>(chunk: &[u8; N], test: impl Fn(Vector) -> Vector) -> u32 {
    CPU.mask(N, #[inline(always)] |at| test(CPU.load(&chunk[at..]))) as u32
}

#[inline(always)]
fn string_stops(bytes: Vector) -> Vector {
    // Flipping bit 1 moves the quote to 0x20, next to the control characters, and flipping bit 7
    // makes the signed comparison an unsigned one.
    let low = CPU.greater(CPU.splat(0xA1), CPU.xor(bytes, CPU.splat(0x82)));
    CPU.or(low, CPU.is(bytes, b'\\'))
}

#[inline(always)]
fn non_digits(bytes: Vector) -> Vector {
    // This moves the digits to the ten lowest values of an `i8`.
    CPU.greater(CPU.wrapping_add(bytes, CPU.splat(0x80 - b'0')), CPU.splat(0x80 + 9))
}

#[inline(always)]
fn spaces(bytes: Vector) -> Vector {
    CPU.is(bytes, b' ')
}

#[inline(always)]
pub(crate) fn has_string_stop(chunk: &[u8; 16]) -> bool {
    mask(chunk, string_stops) != 0
}

#[inline(always)]
pub(crate) fn first_string_stop(chunk: &[u8; 32]) -> Option<usize> {
    let found = mask(chunk, string_stops);
    (found != 0).then(|| found.trailing_zeros() as usize)
}

#[inline(always)]
pub(crate) fn string_stop(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = window::<32>(bytes, at) {
        let found = mask(chunk, string_stops);
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += 32;
    }
    last_string_stop(bytes, at)
}

/// Within the last 32 bytes. Short documents spend much of their time here.
#[inline(never)]
fn last_string_stop(bytes: &[u8], at: usize) -> usize {
    let Some(chunk) = bytes.last_chunk::<32>() else { return swar::string_stop(bytes, at) };
    let left = bytes.len().saturating_sub(at);
    let found = u64::from(mask(chunk, string_stops)) | 1 << 32;
    at + (found >> (32 - left)).trailing_zeros() as usize
}

#[inline(always)]
pub(crate) fn leading_digits(chunk: &[u8; 16]) -> usize {
    (mask(chunk, non_digits) | 1 << 16).trailing_zeros() as usize
}

#[inline(always)]
pub(crate) fn digits_end(bytes: &[u8], at: usize) -> usize {
    match window::<16>(bytes, at).map(|chunk| mask(chunk, non_digits)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => far_digits_end(bytes, at),
    }
}

#[inline(always)]
pub(crate) fn two_digit_runs(chunk: &[u8; 32]) -> Option<(usize, usize)> {
    let stops = mask(chunk, non_digits);
    let later = stops & stops.wrapping_sub(1);
    (later != 0).then(|| (stops.trailing_zeros() as usize, later.trailing_zeros() as usize))
}

/// For 16 digits or more, and within the last 16 bytes.
#[inline(never)]
fn far_digits_end(bytes: &[u8], at: usize) -> usize {
    match window::<32>(bytes, at).map(|chunk| mask(chunk, non_digits)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => swar::digits_end(bytes, at),
    }
}

#[inline(always)]
pub(crate) fn leading_spaces(line: &[u8; 32]) -> usize {
    (u64::from(mask(line, spaces)) + 1).trailing_zeros() as usize
}

#[inline(always)]
pub(crate) fn spaces_end(bytes: &[u8], at: usize) -> usize {
    match window::<32>(bytes, at).map(|chunk| !mask(chunk, spaces)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => far_spaces_end(bytes, at),
    }
}

#[inline(never)]
fn far_spaces_end(bytes: &[u8], at: usize) -> usize {
    swar::spaces_end(bytes, at)
}

#[inline]
pub(crate) fn is_ascii(bytes: &[u8]) -> bool {
    let Some(last) = bytes.last_chunk::<32>() else { return swar::is_ascii(bytes) };
    let mut all = [CPU.load(last), CPU.load(&last[16..])];
    for chunk in bytes.as_chunks::<32>().0 {
        all = [CPU.or(all[0], CPU.load(chunk)), CPU.or(all[1], CPU.load(&chunk[16..]))];
    }
    CPU.mask(16, |_| CPU.or(all[0], all[1])) == 0
}

#[derive(Clone, Copy)]
pub(crate) struct Lanes(Vector);

impl Lanes {
    #[inline(always)]
    pub fn splat(yes: bool) -> Self {
        Self(CPU.splat(if yes { u8::MAX } else { 0 }))
    }

    #[inline(always)]
    pub fn beyond_ascii(chunk: &[u8; 16]) -> Self {
        Self(CPU.load(chunk))
    }

    #[inline(always)]
    pub fn within(chunk: &[u8; 16], low: &[u8; 16], high: &[u8; 16]) -> Self {
        Self(target::within(CPU.load(chunk), CPU.load(low), CPU.load(high)))
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(CPU.or(self.0, other.0))
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(CPU.and(self.0, other.0))
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        CPU.mask(16, |_| self.0) == 0xFFFF
    }
}
