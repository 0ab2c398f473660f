//! The tables that the generator writes for a set.

use super::{Clues, Patterns};
use crate::{checker::Check, keys::Keys, reader::Scan};

/// A union of the constants that class what is found at a place.
pub type Class = u16;

pub(super) mod class {
    use super::Class;

    /// No class at all.
    pub const NOTHING: Class = 0;
    /// The object lacks the key.
    pub const ABSENT: Class = 1;
    /// `null`.
    pub const NULL: Class = 1 << 1;
    /// `false`.
    pub const FALSE: Class = 1 << 2;
    /// `true`.
    pub const TRUE: Class = 1 << 3;
    /// A number that `serde_json` reads as an integer.
    pub const INTEGER: Class = 1 << 4;
    /// A number that it reads as a float.
    pub const FLOAT: Class = 1 << 5;
    /// A number beyond `f64`, which only `arbitrary_precision` lets a `Value` hold.
    pub const HUGE: Class = 1 << 6;
    /// A string.
    pub const STRING: Class = 1 << 7;
    /// An array.
    pub const ARRAY: Class = 1 << 8;
    /// An object.
    pub const OBJECT: Class = 1 << 9;
    /// Any value.
    pub const PRESENT: Class =
        NULL | FALSE | TRUE | INTEGER | FLOAT | HUGE | STRING | ARRAY | OBJECT;
}

/// For the 64 patterns of one word: its index, and in rising order each number from which on these
/// bits refuse. A table for all the patterns at once would grow with the square of their number.
pub type Steps<T> = (usize, &'static [(T, u64)]);

/// A test that these patterns make of a value of these classes, on a text and on a `Value`.
pub type Fallback = (Class, Scan, Check, Patterns);

/// A test that these patterns make of a decoded string. It takes less code than a [`Fallback`].
pub type StringTest = (fn(&str) -> bool, Patterns);

/// What the patterns ask of the value at one key path.
#[derive(Debug)]
pub struct Place {
    pub(super) classes: &'static [(Class, Patterns)],
    pub(super) words: Option<Words>,
    pub(super) clues: Option<&'static Clues>,
    pub(super) string_tests: &'static [StringTest],
    pub(super) integers: &'static [Steps<i128>],
    pub(super) floats: &'static [Steps<f64>],
    pub(super) members: Option<Members>,
    pub(super) closed: Choices,
    pub(super) fallbacks: &'static [Fallback],
}

/// Patterns that each accept only some of a list of strings.
#[derive(Debug)]
pub(super) struct Choices {
    pub choosers: Patterns,
    /// For each string, those of them that accept it.
    pub takers: &'static [Patterns],
}

#[derive(Debug)]
pub(super) struct Words {
    pub index: fn(&str) -> usize,
    pub choices: Choices,
}

#[derive(Debug)]
pub(super) struct Members {
    pub keys: &'static Keys,
    pub index: fn(&str) -> usize,
    /// The number of the first of `places`. The others follow it.
    pub first: usize,
    pub places: &'static [&'static Place],
}

impl Place {
    /// A place at which each group of patterns accepts only the classes beside it.
    pub const fn new(classes: &'static [(Class, Patterns)]) -> Self {
        Self {
            classes,
            words: None,
            clues: None,
            string_tests: &[],
            integers: &[],
            floats: &[],
            members: None,
            closed: Choices { choosers: &[], takers: &[] },
            fallbacks: &[],
        }
    }

    /// Of `choosers`, only the `takers` at its `index` accept a string.
    pub const fn words(
        self,
        index: fn(&str) -> usize,
        choosers: Patterns,
        takers: &'static [Patterns],
    ) -> Self {
        Self { words: Some(Words { index, choices: Choices { choosers, takers } }), ..self }
    }

    /// What rules patterns out for a string, and so spares their tests.
    pub const fn clues(self, clues: &'static Clues) -> Self {
        Self { clues: Some(clues), ..self }
    }

    /// The regexes, formats and lengths that a string is tested for.
    pub const fn string_tests(self, string_tests: &'static [StringTest]) -> Self {
        Self { string_tests, ..self }
    }

    /// Which patterns refuse which integers.
    pub const fn integers(self, integers: &'static [Steps<i128>]) -> Self {
        Self { integers, ..self }
    }

    /// Which patterns refuse which floats.
    pub const fn floats(self, floats: &'static [Steps<f64>]) -> Self {
        Self { floats, ..self }
    }

    /// In an object, `keys` lead to `places`, which are numbered from `first` on.
    pub const fn members(
        self,
        keys: &'static Keys,
        index: fn(&str) -> usize,
        first: usize,
        places: &'static [&'static Self],
    ) -> Self {
        Self { members: Some(Members { keys, index, first, places }), ..self }
    }

    /// Of `choosers`, only the `takers` at its index among the members accept a key.
    pub const fn closed(self, choosers: Patterns, takers: &'static [Patterns]) -> Self {
        Self { closed: Choices { choosers, takers }, ..self }
    }

    /// The tests that are left to the patterns' own functions.
    pub const fn fallbacks(self, fallbacks: &'static [Fallback]) -> Self {
        Self { fallbacks, ..self }
    }

    /// Whether a value may need another look after the walk.
    pub(super) fn has_late_tests(&self) -> bool {
        self.clues.is_some() || !self.string_tests.is_empty() || !self.fallbacks.is_empty()
    }
}
