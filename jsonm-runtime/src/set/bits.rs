//! Subsets of a set's patterns, which are numbered from 0.
//!
//! A *chunk* is a `u64` with a bit for each of 64 patterns: pattern 70 is bit 6 of chunk 1.

use std::iter::FusedIterator;

/// A fixed subset: the index and bits of each chunk that is not zero, in order.
pub type Patterns = &'static [(usize, u64)];

/// A subset with a bit for every pattern.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bits<const CHUNKS: usize>(pub(super) [u64; CHUNKS]);

impl<const CHUNKS: usize> Default for Bits<CHUNKS> {
    fn default() -> Self {
        Self([0; CHUNKS])
    }
}

impl<const CHUNKS: usize> Bits<CHUNKS> {
    pub(super) const fn first(len: usize) -> Self {
        let mut chunks = [u64::MAX; CHUNKS];
        if !len.is_multiple_of(64) {
            chunks[len / 64] = (1 << (len % 64)) - 1;
        }
        Self(chunks)
    }

    /// Whether it has the pattern with this number.
    #[inline]
    pub fn contains(&self, pattern: usize) -> bool {
        has_bit(&self.0, pattern)
    }

    /// How many patterns it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|chunk| chunk.count_ones() as usize).sum()
    }

    /// Whether it has none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&chunk| chunk == 0)
    }

    /// Those of `all` that it has, in order.
    #[inline]
    pub fn among<P>(self, all: &'static [P]) -> Iter<P, CHUNKS> {
        Iter { left: self, chunk: 0, all }
    }
}

#[inline]
pub(super) fn has_bit(chunks: &[u64], bit: usize) -> bool {
    chunks[bit / 64] >> (bit % 64) & 1 != 0
}

/// The patterns that a document matches, in the order of their names.
#[derive(Debug, Clone)]
pub struct Iter<P: 'static, const CHUNKS: usize> {
    left: Bits<CHUNKS>,
    /// All before this one are zero.
    chunk: usize,
    all: &'static [P],
}

impl<P: Copy, const CHUNKS: usize> Iterator for Iter<P, CHUNKS> {
    type Item = P;

    #[inline]
    fn next(&mut self) -> Option<P> {
        loop {
            let bits = self.left.0.get_mut(self.chunk)?;
            if *bits != 0 {
                let pattern = self.chunk * 64 + bits.trailing_zeros() as usize;
                *bits &= *bits - 1;
                return Some(self.all[pattern]);
            }
            self.chunk += 1;
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.len(), Some(self.left.len()))
    }
}

impl<P: Copy, const CHUNKS: usize> ExactSizeIterator for Iter<P, CHUNKS> {}

impl<P: Copy, const CHUNKS: usize> FusedIterator for Iter<P, CHUNKS> {}
