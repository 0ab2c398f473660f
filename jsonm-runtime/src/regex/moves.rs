//! The steps of a regex in which the next character always decides what to do.

use super::{
    codes::{Codes, FIRST_WIDE},
    ranges::fits_ranges,
};

/// A set of characters, for which those beyond ASCII fall in `N` ranges.
#[derive(Debug)]
pub struct CharClass<const N: usize> {
    /// False for every byte beyond ASCII.
    ascii: [bool; 256],
    codes: Codes<N>,
}

impl<const N: usize> CharClass<N> {
    /// The ASCII set with these `ends`, and the ranges of `wide` whose kind is not 0.
    pub const fn new(mut ends: &[u8], wide: &'static str) -> Self {
        let mut ascii = [false; 256];
        while let [low, high, rest @ ..] = ends {
            let mut byte = *low as usize;
            while byte <= *high as usize {
                ascii[byte] = true;
                byte += 1;
            }
            ends = rest;
        }
        Self { ascii, codes: Codes::new(wide) }
    }

    /// How many bytes the character at `at` has, if it is a member beyond ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn wide_member(&self, text: &str, at: usize) -> Option<usize> {
        let is_wide = N > 0 && !text.as_bytes().get(at)?.is_ascii();
        if is_wide { self.look_up(text, at) } else { None }
    }

    #[inline(never)]
    fn look_up(&self, text: &str, at: usize) -> Option<usize> {
        let c = text.get(at..)?.chars().next()?;
        (self.codes.of(c) != FIRST_WIDE).then(|| c.len_utf8())
    }
}

/// A position in a text. Each step moves past what it matches, and returns whether it matched.
#[derive(Debug)]
pub struct RegexScan<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> RegexScan<'t> {
    /// The start of `text`.
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    /// Whether the whole text has been matched.
    #[inline]
    pub fn is_done(&self) -> bool {
        self.at == self.text.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<const N: usize>(&mut self) -> Option<&'t [u8; N]> {
        let bytes = self.text.as_bytes().get(self.at..)?.first_chunk()?;
        self.at += N;
        Some(bytes)
    }

    /// These bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal<const N: usize>(&mut self, bytes: &[u8; N]) -> bool {
        self.take() == Some(bytes)
    }

    /// `N` bytes for which [`fits_ranges`] holds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fits<const N: usize, const K: usize>(&mut self, ranges: [[&[u8; N]; 2]; K]) -> bool {
        self.take::<N>().is_some_and(|bytes| fits_ranges(bytes, ranges))
    }

    /// As many members of `class` as there are, up to `max`, if there are at least `min`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run<const N: usize>(&mut self, class: &CharClass<N>, min: usize, max: usize) -> bool {
        let bytes = self.text.as_bytes();
        let mut count = 0;
        loop {
            let (start, end) = (self.at, bytes.len().min(self.at.saturating_add(max - count)));
            while self.at < end && class.ascii[usize::from(bytes[self.at])] {
                self.at += 1;
            }
            count += self.at - start;
            match class.wide_member(self.text, self.at) {
                Some(length) if count < max => (self.at, count) = (self.at + length, count + 1),
                _ => return count >= min,
            }
        }
    }

    /// Whether the next character is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sees<const N: usize>(&self, class: &CharClass<N>) -> bool {
        self.text.as_bytes().get(self.at).is_some_and(|&byte| class.ascii[usize::from(byte)])
            || class.wide_member(self.text, self.at).is_some()
    }

    /// `then` if the next character is in `first`, and `otherwise` if not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn either<const N: usize>(
        &mut self,
        first: &CharClass<N>,
        then: impl FnOnce(&mut Self) -> bool,
        otherwise: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        if self.sees(first) { then(self) } else { otherwise(self) }
    }

    /// `body` from `min` to `max` times, for as long as the next character is in `first`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat<const N: usize>(
        &mut self,
        first: &CharClass<N>,
        min: usize,
        max: usize,
        body: impl Fn(&mut Self) -> bool,
    ) -> bool {
        let mut count = 0;
        while count < max && self.sees(first) {
            if !body(self) {
                return false;
            }
            count += 1;
        }
        count >= min
    }
}
