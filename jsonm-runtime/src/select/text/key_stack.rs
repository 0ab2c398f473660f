//! The keys of the objects that a search is in, and the test of whether one is repeated.

use crate::{
    document::{Key, first_repeat},
    error::Fault,
    scan::{self, positions},
};

/// Keys that open within 64 bytes from `at`, with a bit for the quote of each. There is at least one.
#[derive(Clone, Copy, Default)]
struct Run {
    at: usize,
    quotes: u64,
}

impl Run {
    #[inline(always)]
    fn positions(&self) -> impl Iterator<Item = usize> {
        positions(self.quotes).map(|offset| self.at + offset)
    }
}

#[derive(Default)]
pub(super) struct KeyStack {
    /// Those from `height` on are spare.
    runs: Vec<Run>,
    pub height: usize,
}

impl KeyStack {
    /// Whether a block has a key cannot be predicted, so an empty run is written and not counted.
    #[inline(always)]
    pub fn push(&mut self, at: usize, quotes: u64) {
        match self.runs.get_mut(self.height) {
            Some(spare) => *spare = Run { at, quotes },
            None => self.grow(Run { at, quotes }),
        }
        self.height += usize::from(quotes != 0);
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, run: Run) {
        self.runs.resize(self.height + 48, run);
    }

    /// The position of the last key that was pushed before the stack had `height`.
    #[inline(always)]
    pub fn last_below(&self, height: usize) -> Option<usize> {
        let run = self.runs.get(height.checked_sub(1)?)?;
        Some(run.at + run.quotes.checked_ilog2()? as usize)
    }

    /// False only if the key at the position `key` differs from all the others above `height`,
    /// which are those of one object. `are_plain` says that none of them has an escape.
    #[inline(never)]
    pub fn may_repeat(&self, height: usize, bytes: &[u8], key: usize, are_plain: bool) -> bool {
        // Most keys differ in their first eight bytes, counting the opening and closing quotes.
        let head = |quote: usize| scan::window(bytes, quote).map(|it| u64::from_le_bytes(*it));
        let compared = (scan::string_stop(bytes, key + 1) + 1 - key).min(8);
        let (wanted, mask) = match head(key) {
            Some(head) if are_plain => (head, u64::MAX >> (64 - 8 * compared)),
            _ => (0, 0),
        };
        for run in &self.runs[height..self.height] {
            for other in run.positions() {
                if head(other).is_none_or(|head| (head ^ wanted) & mask == 0) {
                    scan::rarely();
                    if other != key && may_be_equal(bytes, key, other) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// The fault for the first key above `height` that repeats an earlier one.
    #[inline(never)]
    pub fn first_repeat(&self, height: usize, text: &str) -> Option<Fault> {
        let quotes = self.runs[height..self.height].iter().flat_map(Run::positions);
        let keys = quotes.filter_map(|quote| Some(Key::read(text, quote).ok()?.0));
        first_repeat(&Vec::from_iter(keys)).map(|key| key.repeated_in(text))
    }
}

/// Whether the strings at two positions agree up to their end, or up to an escape.
#[inline(never)]
fn may_be_equal(bytes: &[u8], one: usize, other: usize) -> bool {
    let rest = |quote: usize| bytes.get(quote + 1..).unwrap_or_default();
    for (&a, &b) in rest(one).iter().zip(rest(other)) {
        if a != b || a == b'"' || a == b'\\' {
            return a == b || a == b'\\' || b == b'\\';
        }
    }
    false
}
