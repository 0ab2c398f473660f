//! Cuts a sequence of elements into one run per entry. An entry tests each element at most once
//! per sweep, whatever its count.

use std::ops::Range;

use jsonm_parse::pattern::{Cut, Entry, NodeId};

use super::fault::Answer;

/// Positions between elements, as ascending ranges that do not touch.
#[derive(Default)]
struct Positions(Vec<Range<usize>>);

impl Positions {
    fn start() -> Self {
        let mut positions = Self::default();
        positions.add(0..1);
        positions
    }

    /// Adds a range that neither starts nor ends before the last one.
    fn add(&mut self, positions: Range<usize>) {
        match self.0.last_mut() {
            _ if positions.is_empty() => {}
            Some(last) if positions.start <= last.end => last.end = positions.end,
            _ => self.0.push(positions),
        }
    }

    fn contains(&self, position: usize) -> bool {
        let index = self.0.partition_point(|positions| positions.end <= position);
        self.0.get(index).is_some_and(|positions| positions.contains(&position))
    }

    /// Where a run of `entry` that starts at one of these positions can end.
    fn after(
        &self,
        entry: &Entry,
        len: usize,
        mut test: impl FnMut(usize) -> Answer,
    ) -> Answer<Self> {
        let mut ends = Self::default();
        let (mut reach, mut rejected) = (0, None);
        for start in self.0.iter().cloned().flatten() {
            reach = reach.max(start);
            while reach < limit(entry, start, len) && rejected != Some(reach) {
                if test(reach)? { reach += 1 } else { rejected = Some(reach) }
            }
            ends.add(start.saturating_add(entry.count.min as usize)..reach + 1);
        }
        Ok(ends)
    }
}

/// The last position at which its count lets a run from `start` end.
fn limit(entry: &Entry, start: usize, len: usize) -> usize {
    entry.count.max.map_or(len, |max| len.min(start.saturating_add(max as usize)))
}

/// Whether `len` elements have a cut. `test` gets the index of an entry and of an element, for
/// every element that the entry can reach and for no other.
pub(super) fn fits(
    entries: &[Entry],
    len: usize,
    mut test: impl FnMut(usize, usize) -> Answer,
) -> Answer {
    let mut positions = Positions::start();
    for (number, entry) in entries.iter().enumerate() {
        positions = positions.after(entry, len, |index| test(number, index))?;
    }
    Ok(positions.contains(len))
}

/// The runs of the preferred cut of `len` elements that fit.
pub(super) fn cut(
    entries: &[Entry],
    len: usize,
    cut: Cut,
    mut test: impl FnMut(NodeId, usize) -> bool,
) -> Answer<Vec<Range<usize>>> {
    // How many elements the last 0, 1, 2… entries can take between them.
    let mut tails = vec![Positions::start()];
    for (taken, entry) in entries.iter().skip(1).rev().enumerate() {
        tails.push(tails[taken].after(entry, len, |back| Ok(test(entry.node, len - 1 - back)))?);
    }
    let mut runs = Vec::new();
    let mut start = 0;
    for (entry, tail) in entries.iter().zip(tails.iter().rev()) {
        let limit = limit(entry, start, len);
        let reach = (start..limit).find(|&index| !test(entry.node, index)).unwrap_or(limit);
        let mut ends =
            (start + entry.count.min as usize..=reach).filter(|end| tail.contains(len - end));
        let end = if cut == Cut::Lazy { ends.next() } else { ends.next_back() }.unwrap_or(start);
        runs.push(start..end);
        start = end;
    }
    Ok(runs)
}
