//! The tables that the generator writes for a set.

use super::{
    bits::{Bits, Patterns},
    class::Class,
    clues::Clues,
};
use crate::{
    json::Keys,
    pattern::{Check, Scan},
};

/// All the tables of a set. `CHUNKS` chunks of bits are enough for its patterns, and `PLACES` chunks
/// for its places.
#[derive(Debug)]
pub struct Set<const CHUNKS: usize, const PLACES: usize> {
    pub(super) all: Bits<CHUNKS>,
    pub(super) root: &'static Place,
}

impl<const CHUNKS: usize, const PLACES: usize> Set<CHUNKS, PLACES> {
    /// The set of `len` patterns that test a document as `root` says.
    pub const fn new(len: usize, root: &'static Place) -> Self {
        Self { all: Bits::first(len), root }
    }
}

/// Which patterns of one chunk refuse which numbers: the chunk's index, and a list in rising order.
/// An entry `(from, bits)` says that those patterns refuse the numbers from `from` up to the next
/// entry. If pattern 0 is `int[3, 5]`, the list is `[(MIN, 1), (3, 0), (6, 1)]`.
///
/// Each chunk has its own list, because one for all the patterns would grow with the square of their
/// number.
pub type Thresholds<T> = (usize, &'static [(T, u64)]);

/// A late test. If the value is of one of these classes, it must pass the first function on a text
/// or the second on a `Value`. Otherwise these patterns are removed.
pub type Fallback = (Class, Scan, Check, Patterns);

/// A late test that these patterns make of a decoded string. It takes less code than a [`Fallback`].
pub type StringTest = (fn(&str) -> bool, Patterns);

/// What the patterns ask of the value at one key path.
#[derive(Debug)]
pub struct Place {
    pub(super) classes: &'static [(Class, Patterns)],
    pub(super) literals: Option<(Position, Choices)>,
    pub(super) clues: Option<&'static Clues>,
    pub(super) string_tests: &'static [StringTest],
    pub(super) integers: &'static [Thresholds<i128>],
    pub(super) floats: &'static [Thresholds<f64>],
    pub(super) members: Option<Members>,
    pub(super) closed: Choices,
    pub(super) fallbacks: &'static [Fallback],
}

/// Which patterns accept which of a list of strings, be they values or keys.
#[derive(Debug)]
pub(super) struct Choices {
    /// The patterns that accept no string beyond the list. The others are not affected.
    pub restricted: Patterns,
    /// For each string of the list, the restricted patterns that accept it.
    pub accepting: &'static [Patterns],
}

/// The position of a string in a list.
type Position = fn(&str) -> usize;

#[derive(Debug)]
pub(super) struct Members {
    pub keys: &'static Keys,
    pub index: Position,
    /// The number of the first of `places`. The others follow it.
    pub first: usize,
    pub places: &'static [&'static Place],
}

impl Place {
    /// A place at which each group of patterns accepts only the classes beside it.
    pub const fn new(classes: &'static [(Class, Patterns)]) -> Self {
        Self {
            classes,
            literals: None,
            clues: None,
            string_tests: &[],
            integers: &[],
            floats: &[],
            members: None,
            closed: Choices { restricted: &[], accepting: &[] },
            fallbacks: &[],
        }
    }

    /// The patterns `restricted` accept only certain strings here, as `"on" | "off"` does. `index`
    /// gives a string's position in the list of all such strings, and `accepting` has for each
    /// position the patterns that accept it.
    pub const fn words(
        self,
        index: fn(&str) -> usize,
        restricted: Patterns,
        accepting: &'static [Patterns],
    ) -> Self {
        Self { literals: Some((index, Choices { restricted, accepting })), ..self }
    }

    /// The clues of the regexes here, which spare most of their late tests.
    pub const fn clues(self, clues: &'static Clues) -> Self {
        Self { clues: Some(clues), ..self }
    }

    /// The regexes, formats and lengths that a string is tested for.
    pub const fn string_tests(self, string_tests: &'static [StringTest]) -> Self {
        Self { string_tests, ..self }
    }

    /// Which patterns refuse which integers.
    pub const fn integers(self, integers: &'static [Thresholds<i128>]) -> Self {
        Self { integers, ..self }
    }

    /// Which patterns refuse which floats.
    pub const fn floats(self, floats: &'static [Thresholds<f64>]) -> Self {
        Self { floats, ..self }
    }

    /// If the value is an object, the member under each of `keys` belongs to the place at the same
    /// position of `places`, which `index` finds. Those places have the numbers from `first` on.
    pub const fn members(
        self,
        keys: &'static Keys,
        index: fn(&str) -> usize,
        first: usize,
        places: &'static [&'static Self],
    ) -> Self {
        Self { members: Some(Members { keys, index, first, places }), ..self }
    }

    /// The patterns `restricted` have a closed object here: each refuses the keys that it does not
    /// name. `accepting` has, for each of the keys of [`members`](Self::members), those that name it.
    pub const fn closed(self, restricted: Patterns, accepting: &'static [Patterns]) -> Self {
        Self { closed: Choices { restricted, accepting }, ..self }
    }

    /// The tests that are left to the patterns' own functions.
    pub const fn fallbacks(self, fallbacks: &'static [Fallback]) -> Self {
        Self { fallbacks, ..self }
    }

    /// Whether a value here may need another look after the walk.
    pub(super) fn has_late_tests(&self) -> bool {
        self.clues.is_some() || !self.string_tests.is_empty() || !self.fallbacks.is_empty()
    }
}
