//! Subsets of a set's patterns, which are numbered from 0.
//!
//! A *chunk* is a `u64` with a bit for each of 64 patterns: pattern 70 is bit 6 of chunk 1.

use std::collections::BTreeMap;

/// Some of a set's patterns: the bits of each chunk that has any, by its index.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Patterns(pub BTreeMap<usize, u64>);

impl Patterns {
    pub(super) fn insert(&mut self, pattern: usize) {
        *self.0.entry(pattern / 64).or_default() |= 1 << (pattern % 64);
    }

    pub(super) fn contains(&self, pattern: usize) -> bool {
        self.0.get(&(pattern / 64)).is_some_and(|bits| bits >> (pattern % 64) & 1 != 0)
    }

    pub(super) fn extend(&mut self, other: &Self) {
        other.0.iter().for_each(|(&chunk, bits)| *self.0.entry(chunk).or_default() |= bits);
    }

    pub(super) fn without(&self, other: &Self) -> Self {
        let left =
            self.0.iter().map(|(&chunk, bits)| (chunk, bits & !other.0.get(&chunk).unwrap_or(&0)));
        Self(left.filter(|&(_, bits)| bits != 0).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
