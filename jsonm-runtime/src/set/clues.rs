//! Rules out many regexes in one look at a string.
//!
//! A *clue* is three bytes that every match of a regex contains, such as `tag` for `/.*-staging/`.
//! A string without them cannot match, so that regex need not run.

use super::bits::Patterns;

/// Bytes that a string must have somewhere, and the patterns that may accept it if it does.
pub type Clue = (&'static [u8; 3], Patterns);

const FILTER_BITS: u32 = 13;

/// Patterns that each refuse a string with none of their clues.
#[derive(Debug)]
pub struct Clues {
    pub(super) clued: Patterns,
    all: &'static [Clue],
    /// A bit for the hash of each clue.
    filter: [u64; 1 << FILTER_BITS >> 6],
}

impl Clues {
    /// The clues of `clued`, in rising order.
    pub const fn new(clued: Patterns, all: &'static [Clue]) -> Self {
        let mut filter = [0; 1 << FILTER_BITS >> 6];
        let mut index = 0;
        while index < all.len() {
            let bit = hash(all[index].0);
            filter[bit / 64] |= 1 << (bit % 64);
            index += 1;
        }
        Self { clued, all, filter }
    }

    /// The patterns of each clue in `text`.
    #[inline]
    pub(super) fn found_in(&self, text: &str) -> impl Iterator<Item = Patterns> {
        let windows = text.as_bytes().windows(3).filter_map(<[u8]>::first_chunk);
        windows.filter(|window| super::bits::has_bit(&self.filter, hash(window))).filter_map(|it| {
            let index = self.all.binary_search_by_key(&number(it), |clue| number(clue.0)).ok()?;
            Some(self.all[index].1)
        })
    }
}

#[inline]
const fn number(&[a, b, c]: &[u8; 3]) -> u32 {
    u32::from_be_bytes([0, a, b, c])
}

#[inline]
const fn hash(bytes: &[u8; 3]) -> usize {
    (number(bytes).wrapping_mul(0x9E37_79B1) >> (u32::BITS - FILTER_BITS)) as usize
}
