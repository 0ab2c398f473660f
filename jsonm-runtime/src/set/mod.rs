//! Tells which of many patterns a document matches, in one walk.
//!
//! The generator merges the patterns into a tree of [`Place`]s, one for each key path that any of
//! them names. Every pattern starts as a candidate, and each value that the walk meets rules out
//! those that refuse it. What a table cannot decide is left to the patterns' own functions, which
//! run after the walk and only for candidates.

mod bits;
mod clues;
mod place;
mod sieve;
mod text;
mod value;

pub use self::{
    bits::{Bits, Iter, Patterns},
    clues::Clues,
    place::{Place, class::*},
    text::classify_slice,
    value::classify,
};

/// Patterns whose numbers fit `WORDS` words of bits, with places whose numbers fit `PLACES` words.
#[derive(Debug)]
pub struct Set<const WORDS: usize, const PLACES: usize> {
    all: Bits<WORDS>,
    root: &'static Place,
}

impl<const WORDS: usize, const PLACES: usize> Set<WORDS, PLACES> {
    /// The set of `len` patterns that test a document as `root` says.
    pub const fn new(len: usize, root: &'static Place) -> Self {
        Self { all: Bits::first(len), root }
    }
}
