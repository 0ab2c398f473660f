//! The characters beyond ASCII, sorted into kinds and packed as the runtime reads them.

use jsonm_parse::regex::CharSet;

const FIRST: u32 = 0x80;
const END: u32 = char::MAX as u32 + 1;

/// A kind for each character beyond ASCII. It is empty if none of them can match.
#[derive(Debug, Clone, Default)]
pub(crate) struct Wide {
    /// The first character of each range, and its kind.
    starts: Vec<(u32, usize)>,
}

impl Wide {
    /// Kind 1 for the members of `set`, and kind 0 for the others.
    pub fn of_set(set: &CharSet) -> Self {
        let mut wide = Self::default();
        for (first, last) in set.ranges().filter(|&(_, last)| last >= FIRST) {
            if wide.starts.is_empty() && first > FIRST {
                wide.push(FIRST, 0);
            }
            wide.push(first.max(FIRST), 1);
            if last + 1 < END {
                wide.push(last + 1, 0);
            }
        }
        wide
    }

    /// Gives `kind` to the characters from `first` on.
    pub(super) fn push(&mut self, first: u32, kind: usize) {
        if self.starts.last().is_none_or(|&(_, last)| last != kind) {
            self.starts.push((first, kind));
        }
    }

    pub fn range_count(&self) -> usize {
        self.starts.len()
    }

    /// For each range, its length in decimal, and then its kind as a sum of letters, where `a` is 0.
    pub fn packed(&self) -> String {
        let ends = self.starts.iter().skip(1).map(|&(first, _)| first).chain([END]);
        let ranges = self.starts.iter().zip(ends).map(|(&(first, kind), end)| {
            let letter = char::from(b'a' + (kind % 25) as u8);
            format!("{}{}{letter}", end - first, "z".repeat(kind / 25))
        });
        ranges.collect()
    }
}
