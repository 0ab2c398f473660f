//! One lane of counted runs. Counts are kept as the positions at which runs began, not unrolled.

use std::collections::VecDeque;

use super::{Cut, MANY, Passes, Run};
use crate::error::Step;

/// Lanes with more entries than this keep their counters on the heap.
const INLINE: usize = 6;

pub(crate) struct Sequence {
    lane: &'static [Run],
    taken: usize,
    few: [Counter; INLINE],
    many: Vec<Counter>,
}

/// The runs of one entry that reach up to the element in hand, each given by the index at which it
/// began. For `(int){2,5}` after `[1, 2, 3]`, a run from 0 or 1 is long enough and one from 2 is not.
#[derive(Clone, Default)]
struct Counter {
    /// The latest run that has its minimum. Earlier ones would only reach their maximum sooner.
    long_enough: Option<usize>,
    /// Those that are still too short, earliest first.
    too_short: VecDeque<usize>,
}

impl Sequence {
    pub fn new(lane: &'static [Run]) -> Self {
        let many = vec![Counter::default(); if lane.len() > INLINE { lane.len() } else { 0 }];
        Self { lane, taken: 0, few: Default::default(), many }
    }

    pub fn step(&mut self, passes: Passes<'_>) -> Step {
        let counters = if self.many.is_empty() { &mut self.few[..] } else { &mut self.many };
        let here = self.taken;
        let mut begins = here == 0;
        for (entry, (&(min, max), counter)) in self.lane.iter().zip(counters).enumerate() {
            let ends = counter.long_enough.is_some() || (begins && min == 0);
            counter.long_enough = counter.long_enough.filter(|&start| here - start < max);
            let is_running = counter.long_enough.is_some() || !counter.too_short.is_empty();
            if (is_running || (begins && max > 0)) && passes(entry)? {
                if begins && min <= 1 {
                    counter.long_enough = Some(here);
                } else if begins && !(is_running && max == MANY) {
                    counter.too_short.push_back(here);
                }
                if counter.too_short.front().is_some_and(|&start| here + 1 - start == min) {
                    counter.long_enough = counter.too_short.pop_front();
                }
            } else {
                counter.long_enough = None;
                counter.too_short.clear();
            }
            begins = ends;
        }
        self.taken += 1;
        Ok(())
    }

    pub fn accepts(&self) -> bool {
        let counters = if self.many.is_empty() { &self.few[..] } else { &self.many };
        self.lane.iter().zip(counters).fold(self.taken == 0, |begins, (&(min, _), counter)| {
            counter.long_enough.is_some() || (begins && min == 0)
        })
    }
}

/// The preferred cut of `len` elements, given which of them `passed` each entry.
pub(crate) fn run_lengths(
    lane: &[Run],
    len: usize,
    passed: &[Vec<bool>],
    cut: Cut,
) -> Option<Vec<usize>> {
    let passes = |entry: usize, element: usize| passed[entry].get(element) == Some(&true);
    // `fits[entry][start]`: the entries from this one can take the elements from `start`.
    let mut fits = vec![vec![false; len + 1]; lane.len() + 1];
    fits[lane.len()][len] = true;
    for (entry, &(min, max)) in lane.iter().enumerate().rev() {
        let (mut longest, mut first_end) = (0, None);
        for start in (0..=len).rev() {
            longest = if passes(entry, start) { longest + 1 } else { 0 };
            if fits[entry + 1].get(start.saturating_add(min)) == Some(&true) {
                first_end = Some(start + min);
            }
            fits[entry][start] = first_end.is_some_and(|end| end - start <= max.min(longest));
        }
    }
    let mut start = 0;
    let choose = |(entry, &(min, max)): (usize, &Run)| {
        let longest = (start..len).take(max).take_while(|&at| passes(entry, at)).count();
        let mut lengths = (min..=longest).filter(|length| fits[entry + 1][start + length]);
        let length = match cut {
            Cut::Greedy => lengths.next_back()?,
            Cut::Lazy => lengths.next()?,
        };
        start += length;
        Some(length)
    };
    lane.iter().enumerate().map(choose).collect()
}
