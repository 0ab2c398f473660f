//! Subsets of a set's patterns, which are numbered from 0.

use std::iter::FusedIterator;

/// A fixed subset: the index and bits of each word that is not zero, in order.
pub type Patterns = &'static [(usize, u64)];

/// A subset with a bit for every pattern.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Bits<const WORDS: usize>(pub(super) [u64; WORDS]);

impl<const WORDS: usize> Default for Bits<WORDS> {
    fn default() -> Self {
        Self([0; WORDS])
    }
}

impl<const WORDS: usize> Bits<WORDS> {
    pub(super) const fn first(len: usize) -> Self {
        let mut words = [u64::MAX; WORDS];
        if !len.is_multiple_of(64) {
            words[len / 64] = (1 << (len % 64)) - 1;
        }
        Self(words)
    }

    /// Whether it has the pattern with this number.
    #[inline]
    pub fn contains(&self, pattern: usize) -> bool {
        has_bit(&self.0, pattern)
    }

    /// How many patterns it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// Those of `all` that it has, in order.
    #[inline]
    pub fn among<P>(self, all: &'static [P]) -> Iter<P, WORDS> {
        Iter { left: self, word: 0, all }
    }
}

#[inline]
pub(super) fn has_bit(words: &[u64], bit: usize) -> bool {
    words[bit / 64] >> (bit % 64) & 1 != 0
}

/// The patterns that a document matches, in the order of their names.
#[derive(Debug, Clone)]
pub struct Iter<P: 'static, const WORDS: usize> {
    left: Bits<WORDS>,
    /// All before this one are zero.
    word: usize,
    all: &'static [P],
}

impl<P: Copy, const WORDS: usize> Iterator for Iter<P, WORDS> {
    type Item = P;

    #[inline]
    fn next(&mut self) -> Option<P> {
        loop {
            let bits = self.left.0.get_mut(self.word)?;
            if *bits != 0 {
                let pattern = self.word * 64 + bits.trailing_zeros() as usize;
                *bits &= *bits - 1;
                return Some(self.all[pattern]);
            }
            self.word += 1;
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.len(), Some(self.left.len()))
    }
}

impl<P: Copy, const WORDS: usize> ExactSizeIterator for Iter<P, WORDS> {}

impl<P: Copy, const WORDS: usize> FusedIterator for Iter<P, WORDS> {}
