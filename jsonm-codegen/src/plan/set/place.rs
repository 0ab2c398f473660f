//! The tables of one place.

use std::collections::BTreeMap;

use super::{class::Classes, patterns::Patterns, ranges::Refusals};
use crate::plan::check::{Check, CheckId, Checks};

/// What the patterns ask of the value at one key path.
#[derive(Debug, Default)]
pub(crate) struct PathTests {
    pub path: Vec<String>,
    /// The patterns beside each entry accept only its classes.
    pub classes: BTreeMap<Classes, Patterns>,
    /// The patterns that accept only the strings which they list, as `"on" | "off"` does.
    pub restricted: Patterns,
    /// Those that accept the strings of each [`Check::Words`].
    pub(super) literal_lists: BTreeMap<CheckId, Patterns>,
    /// For each union of string checks that no table can decide, such as regexes, the patterns that
    /// need one of them to pass. Their clues come from these.
    pub undecided_strings: BTreeMap<Vec<CheckId>, Patterns>,
    pub integers: Refusals<i128>,
    pub floats: Refusals<f64>,
    /// The index of the place under each key of an object.
    pub members: BTreeMap<String, usize>,
    /// The patterns that refuse the keys that they do not name.
    pub closed: Patterns,
    /// Those of the parent's `closed` that name this place's key.
    pub named_by: Patterns,
    /// For each fallback and the classes of the values that need it, the patterns that it decides.
    pub fallbacks: BTreeMap<(CheckId, Classes), Patterns>,
}

impl PathTests {
    /// For each string that a `restricted` pattern lists, the patterns that accept it.
    pub fn literals<'c>(&self, checks: &'c Checks) -> BTreeMap<&'c str, Patterns> {
        let mut accepting = BTreeMap::<_, Patterns>::new();
        for (&list, patterns) in &self.literal_lists {
            let Check::Words(strings) = &checks[list] else { continue };
            for text in strings {
                accepting.entry(text.as_str()).or_default().extend(patterns);
            }
        }
        accepting
    }
}
