//! The state of one walk, over a text or a `Value`: which patterns may still match.
//!
//! To *sift* is to remove the candidates that refuse something. The walk calls a `sift_…` method for
//! each fact that it learns at a place, such as "this is the number 7" or "this key is absent". A
//! value whose place has late tests waits in the [`Sieve`] until [`Sieve::finish`] runs them.

use std::borrow::Cow;

use super::{
    bits::{Patterns, has_bit},
    class::{self, Class},
    place::{Choices, Fallback, Members, Place, Thresholds},
};
use crate::{error::Step, json::Number};

/// This many values can wait for their late tests without an allocation.
const INLINE_WAITING: usize = 16;

/// A longer string is not searched for clues, as most regexes refuse it without reading it all.
const MAX_SEARCHED_BYTES: usize = 512;

/// A value whose late tests have yet to run. `T` finds it again: an offset in a text, or a `&Value`.
#[derive(Clone, Copy)]
pub(super) struct Waiting<T> {
    pub place: &'static Place,
    pub class: Class,
    pub depth: u32,
    pub value: T,
}

/// Runs late tests: a `Reader` on a text, or a `Checker` on a `Value`.
pub(super) trait Examiner<'a, T> {
    /// The decoded text of a string.
    fn string(&mut self, found: &Waiting<T>) -> Step<Cow<'a, str>>;

    fn passes(&mut self, found: &Waiting<T>, fallback: &Fallback) -> Step<bool>;
}

pub(super) struct Sieve<'s, T> {
    candidates: Candidates<'s>,
    /// Room for the patterns whose clues a string lacks.
    spare: &'s mut [u64],
    /// A bit for each place, set once an object has had its key.
    met: &'s mut [u64],
    waiting: [Option<Waiting<T>>; INLINE_WAITING],
    waiting_len: usize,
    overflow: Vec<Waiting<T>>,
}

struct Candidates<'s>(&'s mut [u64]);

impl Candidates<'_> {
    #[inline]
    fn has_any(&self, patterns: Patterns) -> bool {
        patterns.iter().any(|&(chunk, bits)| self.0[chunk] & bits != 0)
    }

    #[inline]
    fn remove(&mut self, patterns: Patterns) {
        for &(chunk, bits) in patterns {
            self.0[chunk] &= !bits;
        }
    }

    /// Whether any candidate has a late test for a string at `place`, which must then be decoded.
    fn test_strings(&self, place: &Place) -> bool {
        place.clues.is_some_and(|clues| self.has_any(clues.clued))
            || place.string_tests.iter().any(|&(_, patterns)| self.has_any(patterns))
    }

    /// Removes the candidates whose clues `text` lacks, and then those whose tests it fails.
    fn sift_string(&mut self, place: &Place, text: &str, spare: &mut [u64]) {
        if let Some(clues) = place.clues.filter(|_| text.len() <= MAX_SEARCHED_BYTES) {
            let mut lacking = Candidates(spare);
            clues.clued.iter().for_each(|&(chunk, bits)| lacking.0[chunk] = bits);
            clues.found_in(text).for_each(|accepting| lacking.remove(accepting));
            clues.clued.iter().for_each(|&(chunk, _)| self.0[chunk] &= !lacking.0[chunk]);
        }
        for &(accepts, patterns) in place.string_tests {
            if self.has_any(patterns) && !accepts(text) {
                self.remove(patterns);
            }
        }
    }

    #[inline]
    fn remove_refusers<T: PartialOrd>(&mut self, tables: &[Thresholds<T>], number: T) {
        for &(chunk, thresholds) in tables {
            if self.0[chunk] != 0 {
                let passed = thresholds.partition_point(|(from, _)| *from <= number);
                self.0[chunk] &= !thresholds[..passed].last().map_or(0, |threshold| threshold.1);
            }
        }
    }
}

impl<'s, T: Copy> Sieve<'s, T> {
    pub fn new(candidates: &'s mut [u64], spare: &'s mut [u64], met: &'s mut [u64]) -> Self {
        let (candidates, overflow) = (Candidates(candidates), Vec::new());
        Self { candidates, spare, met, waiting: [None; INLINE_WAITING], waiting_len: 0, overflow }
    }

    /// Keeps the patterns that accept `class` at `place`.
    pub fn sift_class(&mut self, place: &Place, class: Class) {
        for &(accepted, patterns) in place.classes {
            if accepted & class == 0 {
                self.candidates.remove(patterns);
            }
        }
    }

    /// Keeps the patterns whose ranges at `place` hold `number`, and gives its class.
    pub fn sift_number(&mut self, place: &Place, number: Number) -> Class {
        match number {
            Number::Integer(integer) => {
                self.candidates.remove_refusers(place.integers, integer);
                class::INTEGER
            }
            Number::Float(float) => {
                self.candidates.remove_refusers(place.floats, float);
                class::FLOAT
            }
        }
    }

    /// Keeps the patterns that accept the string at `index` of the list of `choices`. An index past
    /// the end stands for a string that is not listed, which all the restricted patterns refuse.
    pub fn sift_choice(&mut self, choices: &Choices, index: usize) {
        let mut accepting = choices.accepting.get(index).copied().unwrap_or_default();
        for &(chunk, mut refusers) in choices.restricted {
            if let [(first, bits), rest @ ..] = accepting
                && *first == chunk
            {
                refusers &= !bits;
                accepting = rest;
            }
            self.candidates.0[chunk] &= !refusers;
        }
    }

    /// Whether a candidate refuses the keys that it does not name at `place`.
    pub fn is_closed(&self, place: &Place) -> bool {
        self.candidates.has_any(place.closed.restricted)
    }

    /// Notes that the object has the key at `index`. Gives false if the key is repeated.
    pub fn meet(&mut self, members: &Members, index: usize) -> bool {
        let number = members.first + index;
        let is_new = !has_bit(self.met, number);
        self.met[number / 64] |= 1 << (number % 64);
        is_new
    }

    /// At the end of an object, removes the candidates that require a key which it did not have.
    pub fn sift_absent(&mut self, members: &Members) {
        for (number, place) in (members.first..).zip(members.places) {
            if !has_bit(self.met, number) {
                self.sift_class(place, class::ABSENT);
            }
        }
    }

    /// Sifts by the class of a value, and keeps the value for its late tests.
    pub fn conclude(&mut self, found: Waiting<T>) {
        self.sift_class(found.place, found.class);
        if !found.place.has_late_tests() {
            return;
        }
        match self.waiting.get_mut(self.waiting_len) {
            Some(free) => *free = Some(found),
            None => self.overflow.push(found),
        }
        self.waiting_len += 1;
    }

    /// Runs each late test that a candidate needs. A container waits behind the values inside it, so
    /// a quick test of one member can remove a pattern before its test of the whole container runs.
    pub fn finish<'a>(&mut self, examiner: &mut impl Examiner<'a, T>) -> Step {
        for found in self.waiting.iter().map_while(Option::as_ref).chain(&self.overflow) {
            if found.class == class::STRING && self.candidates.test_strings(found.place) {
                self.candidates.sift_string(found.place, &examiner.string(found)?, self.spare);
            }
            for fallback @ &(classes, _, _, patterns) in found.place.fallbacks {
                if self.candidates.has_any(patterns)
                    && classes & found.class != 0
                    && !examiner.passes(found, fallback)?
                {
                    self.candidates.remove(patterns);
                }
            }
        }
        Ok(())
    }
}
