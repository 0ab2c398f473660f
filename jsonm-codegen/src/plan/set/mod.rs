//! Merges the patterns of a set into one tree of the key paths that they name.
//!
//! Each pattern becomes a conjunction of tests on places, and each place holds its tests as tables
//! over all the patterns. A test that no table can express stays with the pattern's own check, as a
//! fallback. Nothing is ever multiplied out, so the tree grows with the sum of the patterns.

mod class;
mod clues;
mod merge;
mod ranges;

use std::collections::BTreeMap;

pub(crate) use self::{class::Classes, clues::Clues, ranges::Refusals};
use super::check::{Check, CheckId, Checks};

/// Some of a set's patterns: the bits of each word of 64 that has any.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Patterns(pub BTreeMap<usize, u64>);

impl Patterns {
    fn insert(&mut self, pattern: usize) {
        *self.0.entry(pattern / 64).or_default() |= 1 << (pattern % 64);
    }

    fn contains(&self, pattern: usize) -> bool {
        self.0.get(&(pattern / 64)).is_some_and(|bits| bits >> (pattern % 64) & 1 != 0)
    }

    fn extend(&mut self, other: &Self) {
        other.0.iter().for_each(|(&word, bits)| *self.0.entry(word).or_default() |= bits);
    }

    fn without(&self, other: &Self) -> Self {
        let left =
            self.0.iter().map(|(&word, bits)| (word, bits & !other.0.get(&word).unwrap_or(&0)));
        Self(left.filter(|&(_, bits)| bits != 0).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// What the patterns ask of the value at one key path.
#[derive(Debug, Default)]
pub(crate) struct Place {
    pub path: Vec<String>,
    /// Each group accepts only these classes.
    pub classes: BTreeMap<Classes, Patterns>,
    /// The patterns that accept only some strings.
    pub choosers: Patterns,
    /// Those that accept the strings of each [`Check::Words`].
    word_lists: BTreeMap<CheckId, Patterns>,
    /// Those that accept only the strings of a union of checks that the tables cannot decide.
    undecided_strings: BTreeMap<Vec<CheckId>, Patterns>,
    pub integers: Refusals<i128>,
    pub floats: Refusals<f64>,
    /// The index of the place under each key of an object.
    pub members: BTreeMap<String, usize>,
    /// The patterns that refuse the keys that they do not name.
    pub closed: Patterns,
    /// Those of the parent's `closed` that name this place's key.
    pub named_by: Patterns,
    /// Each group runs the check on a value of the classes.
    pub fallbacks: BTreeMap<(CheckId, Classes), Patterns>,
}

impl Place {
    /// The `choosers` that accept each string.
    pub fn words<'c>(&self, checks: &'c Checks) -> BTreeMap<&'c str, Patterns> {
        let mut takers = BTreeMap::<_, Patterns>::new();
        for (&list, patterns) in &self.word_lists {
            let Check::Words(words) = &checks[list] else { continue };
            words.iter().for_each(|word| takers.entry(word.as_str()).or_default().extend(patterns));
        }
        takers
    }

    /// What rules out the tests of strings before they run, if there are enough of them.
    pub fn clues(&self, checks: &Checks) -> Option<Clues> {
        Clues::of(&self.undecided_strings, checks)
    }
}

/// The places of the patterns with these `roots`. The first is the document itself, and each comes
/// before those under it.
pub(crate) fn plan(checks: &Checks, roots: &[CheckId]) -> Vec<Place> {
    let mut merger = merge::Merger::new(checks);
    for (pattern, &root) in roots.iter().enumerate() {
        merger.add(pattern, root);
    }
    merger.into_places()
}
