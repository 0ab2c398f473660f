//! An index of where a text's large containers end, for code that would skip them many times.

use crate::{
    error::MAX_DEPTH,
    json::Keys,
    scan::{
        Backend, Scanned, positions,
        search::{self, Listener, Marks},
    },
};

/// A smaller container takes less time to skip than to look up.
const INDEXED_BYTES: usize = 128;

/// The spans of the large containers, by their start.
#[derive(Default)]
pub(crate) struct Containers {
    spans: Vec<(usize, usize)>,
    /// While the index is built: the indices in `spans` of the containers that are still open.
    open: Vec<usize>,
}

impl Containers {
    /// Checks the syntax of the container at `root`, and indexes all that it holds.
    #[cold]
    pub fn of(bytes: &[u8], root: usize) -> Scanned<Self> {
        let mut index = Self::default();
        search::tell(Backend::best(), bytes, root, MAX_DEPTH, &mut index)?;
        Ok(index)
    }

    /// The end of the container that starts at `at`, if it is large.
    pub fn end(&self, at: usize) -> Option<usize> {
        let found = self.spans.binary_search_by_key(&at, |span| span.0).ok()?;
        Some(self.spans[found].1)
    }
}

impl Listener for Containers {
    #[inline(always)]
    fn names(&self) -> Option<&Keys> {
        None
    }

    fn restart(&mut self) {
        *self = Self::default();
    }

    #[inline(always)]
    fn read(&mut self, marks: Marks) {
        for offset in positions(marks.brackets) {
            let at = marks.at + offset;
            if marks.open >> offset & 1 != 0 {
                self.open.push(self.spans.len());
                self.spans.push((at, at));
            } else if let Some(span) = self.open.pop() {
                self.spans[span].1 = at + 1;
                if at - self.spans[span].0 < INDEXED_BYTES {
                    self.spans.truncate(span);
                }
            }
        }
    }
}
