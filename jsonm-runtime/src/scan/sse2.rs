//! The narrow searches with SSE2, which every x86-64 CPU has. See [`swar`] for their contract.

#![cfg_attr(jsonm_portable, allow(dead_code))]

use std::arch::x86_64::*;

use super::{swar, window};

/// One bit per byte of `chunk`, from the sign bits of `test`.
#[inline(always)]
fn mask(chunk: &[u8], test: impl Fn(__m128i) -> __m128i) -> u32 {
    assert!(chunk.len() >= 16);
    // SAFETY: this module is built only with SSE2 on, and 16 bytes are readable.
    unsafe { _mm_movemask_epi8(test(_mm_loadu_si128(chunk.as_ptr().cast()))) as u32 }
}

#[inline(always)]
fn string_stops(chunk: &[u8]) -> u32 {
    // SAFETY: this module is built only with SSE2 on.
    mask(chunk, |bytes| unsafe {
        // Flipping bit 1 moves the quote to 0x20, next to the control characters, and flipping
        // bit 7 makes the signed comparison an unsigned one.
        let flipped = _mm_xor_si128(bytes, _mm_set1_epi8(0x82_u8 as i8));
        let low = _mm_cmplt_epi8(flipped, _mm_set1_epi8(0xA1_u8 as i8));
        _mm_or_si128(low, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b'\\' as i8)))
    })
}

#[inline(always)]
fn non_digits(chunk: &[u8]) -> u32 {
    // SAFETY: this module is built only with SSE2 on.
    mask(chunk, |bytes| unsafe {
        _mm_adds_epu8(_mm_sub_epi8(bytes, _mm_set1_epi8(b'0' as i8)), _mm_set1_epi8(0x76))
    })
}

#[inline(always)]
fn spaces(chunk: &[u8]) -> u32 {
    // SAFETY: this module is built only with SSE2 on.
    mask(chunk, |bytes| unsafe { _mm_cmpeq_epi8(bytes, _mm_set1_epi8(b' ' as i8)) })
}

#[inline(always)]
fn both_halves(chunk: &[u8; 32], stops: impl Fn(&[u8]) -> u32) -> u32 {
    stops(&chunk[..16]) | stops(&chunk[16..]) << 16
}

#[inline(always)]
pub(super) fn has_string_stop(chunk: &[u8; 16]) -> bool {
    string_stops(chunk) != 0
}

#[inline(always)]
pub(crate) fn string_stop(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = window(bytes, at) {
        let found = both_halves(chunk, string_stops);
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
    let Some(chunk) = bytes.last_chunk() else { return swar::string_stop(bytes, at) };
    let left = bytes.len().saturating_sub(at);
    let found = u64::from(both_halves(chunk, string_stops)) | 1 << 32;
    at + (found >> (32 - left)).trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn leading_digits(chunk: &[u8; 16]) -> usize {
    (non_digits(chunk) | 1 << 16).trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn digits_end(bytes: &[u8], at: usize) -> usize {
    match window::<16>(bytes, at).map(|chunk| non_digits(chunk)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => far_digits_end(bytes, at),
    }
}

#[inline(always)]
pub(super) fn two_digit_runs(chunk: &[u8; 32]) -> Option<(usize, usize)> {
    let stops = both_halves(chunk, non_digits);
    let later = stops & stops.wrapping_sub(1);
    (later != 0).then(|| (stops.trailing_zeros() as usize, later.trailing_zeros() as usize))
}

/// For 16 digits or more, and within the last 16 bytes.
#[inline(never)]
fn far_digits_end(bytes: &[u8], at: usize) -> usize {
    match window(bytes, at).map(|chunk| both_halves(chunk, non_digits)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => swar::digits_end(bytes, at),
    }
}

#[inline(always)]
pub(super) fn value_of_last(chunk: &[u8; 16], len: usize) -> u64 {
    // SAFETY: this module is built only with SSE2 on.
    let eights = unsafe {
        let digits = _mm_and_si128(vector(chunk), vector(swar::last_digits(len)));
        let pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
        let fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
        let fours = _mm_packs_epi32(fours, fours);
        _mm_cvtsi128_si64(_mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10_000))) as u64
    };
    u64::from(eights as u32) * 100_000_000 + (eights >> 32)
}

#[inline(always)]
pub(crate) fn leading_spaces(line: &[u8; 32]) -> usize {
    (u64::from(both_halves(line, spaces)) + 1).trailing_zeros() as usize
}

#[inline(always)]
pub(super) fn spaces_end(bytes: &[u8], at: usize) -> usize {
    match window(bytes, at).map(|chunk| !both_halves(chunk, spaces)) {
        Some(found @ 1..) => at + found.trailing_zeros() as usize,
        _ => far_spaces_end(bytes, at),
    }
}

#[inline(never)]
fn far_spaces_end(bytes: &[u8], at: usize) -> usize {
    swar::spaces_end(bytes, at)
}

#[inline]
pub(super) fn is_ascii(bytes: &[u8]) -> bool {
    let Some(last) = bytes.last_chunk::<32>() else { return swar::is_ascii(bytes) };
    // SAFETY: this module is built only with SSE2 on, and any 32 bytes are two vectors.
    unsafe {
        let mut all: [__m128i; 2] = std::mem::transmute(*last);
        for chunk in bytes.as_chunks::<32>().0 {
            let next: [__m128i; 2] = std::mem::transmute(*chunk);
            all = [_mm_or_si128(all[0], next[0]), _mm_or_si128(all[1], next[1])];
        }
        _mm_movemask_epi8(_mm_or_si128(all[0], all[1])) == 0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lanes(__m128i);

#[inline(always)]
fn vector(bytes: &[u8; 16]) -> __m128i {
    // SAFETY: any 16 bytes are a vector.
    unsafe { std::mem::transmute(*bytes) }
}

impl Lanes {
    #[inline(always)]
    pub fn splat(yes: bool) -> Self {
        Self(vector(&[if yes { u8::MAX } else { 0 }; 16]))
    }

    #[inline(always)]
    pub fn beyond_ascii(chunk: &[u8; 16]) -> Self {
        Self(vector(chunk))
    }

    #[inline(always)]
    pub fn within(chunk: &[u8; 16], low: &[u8; 16], high: &[u8; 16]) -> Self {
        // SAFETY: this module is built only with SSE2 on.
        unsafe {
            let (bytes, low, high) = (vector(chunk), vector(low), vector(high));
            Self(_mm_cmpeq_epi8(bytes, _mm_min_epu8(_mm_max_epu8(bytes, low), high)))
        }
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2 on.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        // SAFETY: this module is built only with SSE2 on.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        // SAFETY: this module is built only with SSE2 on.
        unsafe { _mm_movemask_epi8(self.0) == 0xFFFF }
    }
}
