//! Which patterns refuse which numbers at one place.
//!
//! `int[3, 5]` has two *gaps*: the integers below 3, and those from 6 on. Gaps are kept in place of
//! ranges because a pattern may test one place twice, and then refuses what is in any gap of either.

use std::{cmp::Ordering, collections::BTreeMap};

/// The integers or the floats that a document can hold.
pub(crate) trait Line: Copy + PartialOrd {
    const LEAST: Self;

    /// The next one up, unless this is the greatest.
    fn successor(self) -> Option<Self>;
}

impl Line for i128 {
    const LEAST: Self = i64::MIN as Self;

    fn successor(self) -> Option<Self> {
        (self < u64::MAX.into()).then(|| self + 1)
    }
}

impl Line for f64 {
    const LEAST: Self = Self::MIN;

    fn successor(self) -> Option<Self> {
        (self < Self::MAX).then(|| self.next_up())
    }
}

/// No bound is NaN, and the two zeros must be equal.
fn compare<T: Line>(a: T, b: T) -> Ordering {
    a.partial_cmp(&b).unwrap_or(Ordering::Equal)
}

/// Where a gap of the pattern with this bit starts or ends.
#[derive(Debug, Clone, Copy)]
struct Edge<T> {
    at: T,
    bit: usize,
    /// 1 where a gap starts, and -1 where one ends.
    gaps: isize,
}

/// The edges of the gaps, for each chunk of 64 patterns.
#[derive(Debug, Default)]
pub(crate) struct Refusals<T>(BTreeMap<usize, Vec<Edge<T>>>);

impl<T: Line> Refusals<T> {
    /// Makes `pattern` refuse all that is outside the inclusive `ranges`.
    pub(super) fn allow_only(&mut self, pattern: usize, mut ranges: Vec<[T; 2]>) {
        ranges.sort_by(|a, b| compare(a[0], b[0]));
        let mut edge = |at, gaps| {
            self.0.entry(pattern / 64).or_default().push(Edge { at, bit: pattern % 64, gaps });
        };
        let mut uncovered = T::LEAST;
        for [low, high] in ranges {
            if uncovered < low {
                edge(uncovered, 1);
                edge(low, -1);
            }
            match high.successor() {
                None => return,
                Some(next) if uncovered < next => uncovered = next,
                Some(_) => {}
            }
        }
        edge(uncovered, 1);
    }

    /// For each chunk, a list in rising order. An entry `(from, bits)` says that those patterns refuse
    /// the numbers from `from` up to the next entry.
    pub fn thresholds(&self) -> impl Iterator<Item = (usize, Vec<(T, u64)>)> {
        self.0.iter().map(|(&chunk, edges)| {
            let mut edges = edges.clone();
            edges.sort_by(|a, b| compare(a.at, b.at));
            let (mut gaps, mut refusers) = ([0; 64], 0);
            let thresholds = edges.chunk_by(|a, b| a.at == b.at).map(|together| {
                for &Edge { bit, gaps: change, .. } in together {
                    gaps[bit] += change;
                    refusers = refusers & !(1 << bit) | u64::from(gaps[bit] > 0) << bit;
                }
                (together[0].at, refusers)
            });
            (chunk, thresholds.collect())
        })
    }
}
