//! The state of one walk, over a text or a `Value`: which patterns may still match.

use std::borrow::Cow;

use super::{
    bits::{Patterns, has_bit},
    place::{Choices, Class, Fallback, Members, Place, Steps, class},
};
use crate::{fault::Step, number::Number};

/// This many values can wait for their late tests without an allocation.
const INLINE_WAITING: usize = 16;

/// A longer string is not searched for clues, as most regexes refuse it without reading it all.
const MAX_SEARCHED_BYTES: usize = 512;

/// A value that has late tests, and how the walk finds it again.
#[derive(Clone, Copy)]
pub(super) struct Waiting<T> {
    pub place: &'static Place,
    pub class: Class,
    pub depth: u32,
    pub value: T,
}

/// What takes a second look at a value that the walk has passed.
pub(super) trait Examiner<'a, T> {
    /// The decoded text of a string.
    fn string(&mut self, found: &Waiting<T>) -> Step<Cow<'a, str>>;

    fn passes(&mut self, found: &Waiting<T>, fallback: &Fallback) -> Step<bool>;
}

pub(super) struct Sieve<'s, T> {
    candidates: Candidates<'s>,
    /// Room for another subset of the patterns.
    spare: &'s mut [u64],
    /// A bit for each place that has been met.
    met: &'s mut [u64],
    waiting: [Option<Waiting<T>>; INLINE_WAITING],
    waiting_len: usize,
    more_waiting: Vec<Waiting<T>>,
}

struct Candidates<'s>(&'s mut [u64]);

impl Candidates<'_> {
    #[inline]
    fn has_any(&self, patterns: Patterns) -> bool {
        patterns.iter().any(|&(word, bits)| self.0[word] & bits != 0)
    }

    #[inline]
    fn remove(&mut self, patterns: Patterns) {
        for &(word, bits) in patterns {
            self.0[word] &= !bits;
        }
    }

    /// Whether any of them has a use for a string at `place`.
    fn test_strings(&self, place: &Place) -> bool {
        place.clues.is_some_and(|clues| self.has_any(clues.seekers))
            || place.string_tests.iter().any(|&(_, patterns)| self.has_any(patterns))
    }

    /// Keeps those whose clues and tests at `place` allow `text`.
    fn sift_string(&mut self, place: &Place, text: &str, spare: &mut [u64]) {
        if let Some(clues) = place.clues.filter(|_| text.len() <= MAX_SEARCHED_BYTES) {
            let mut clueless = Candidates(spare);
            clues.seekers.iter().for_each(|&(word, bits)| clueless.0[word] = bits);
            clues.found_in(text).for_each(|takers| clueless.remove(takers));
            clues.seekers.iter().for_each(|&(word, _)| self.0[word] &= !clueless.0[word]);
        }
        for &(accepts, patterns) in place.string_tests {
            if self.has_any(patterns) && !accepts(text) {
                self.remove(patterns);
            }
        }
    }

    #[inline]
    fn remove_refusers<T: PartialOrd>(&mut self, tables: &[Steps<T>], number: T) {
        for &(word, steps) in tables {
            if self.0[word] != 0 {
                let passed = steps.partition_point(|(from, _)| *from <= number);
                self.0[word] &= !steps[..passed].last().map_or(0, |step| step.1);
            }
        }
    }
}

impl<'s, T: Copy> Sieve<'s, T> {
    pub fn new(candidates: &'s mut [u64], spare: &'s mut [u64], met: &'s mut [u64]) -> Self {
        Self {
            candidates: Candidates(candidates),
            spare,
            met,
            waiting: [None; INLINE_WAITING],
            waiting_len: 0,
            more_waiting: Vec::new(),
        }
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

    /// Keeps the patterns that accept the string at `index`, which is past the end for any other.
    pub fn sift_choice(&mut self, choices: &Choices, index: usize) {
        let mut takers = choices.takers.get(index).copied().unwrap_or_default();
        for &(word, mut refusers) in choices.choosers {
            if let [(first, bits), rest @ ..] = takers
                && *first == word
            {
                refusers &= !bits;
                takers = rest;
            }
            self.candidates.0[word] &= !refusers;
        }
    }

    /// Whether a candidate refuses the keys that it does not name at `place`.
    pub fn is_closed(&self, place: &Place) -> bool {
        self.candidates.has_any(place.closed.choosers)
    }

    /// Notes that the object has the key at `index`, and tells whether that is news.
    pub fn meet(&mut self, members: &Members, index: usize) -> bool {
        let number = members.first + index;
        let is_new = !has_bit(self.met, number);
        self.met[number / 64] |= 1 << (number % 64);
        is_new
    }

    /// Keeps the patterns that can do without the keys that were not met.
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
            None => self.more_waiting.push(found),
        }
        self.waiting_len += 1;
    }

    /// Runs each late test that a candidate needs. A value comes after those inside it, so the
    /// short tests may spare the long ones.
    pub fn finish<'a>(&mut self, examiner: &mut impl Examiner<'a, T>) -> Step {
        for found in self.waiting.iter().map_while(Option::as_ref).chain(&self.more_waiting) {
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
