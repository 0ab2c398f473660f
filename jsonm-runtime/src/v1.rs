//! All that generated code uses. Users check that code in, so releases only add to this module.

pub use serde;
pub use serde_json::{self, Value};

pub use crate::{
    Error, IntoOwned,
    bindings::{Bindings, captures, captures_to_json},
    checker::{Checker, Runs, errors, from_value, is_match, member, validate},
    fault::Step,
    format::*,
    keys::{END, Keys, OTHER, UNDECIDED, UNREAD},
    kind::{Kind, Tag},
    macros::macro_from_env,
    number::Numbers,
    reader::{Reader, from_slice, has_length, is_match_slice, validate_slice},
    regex::*,
    serde_support::{deserialize, to_value},
    shape::{Cut, Group, MANY, Shape},
};

/// Runs `step` in a function of its own, and keeps the variables that it fills in memory.
#[inline(never)]
pub fn apart<S, T>(state: &mut S, mut step: impl FnMut(&mut S) -> Step<T>) -> Step<T> {
    // Otherwise the optimizer could take the closure apart again.
    std::hint::black_box(&mut step)(state)
}

/// The error of a generated enum's `FromStr`.
pub fn unknown_word(expected: &'static str) -> Error {
    Error::new(crate::ErrorKind::Mismatch, String::new(), None, expected)
}

/// What selectors use.
pub mod select {
    pub use crate::select::*;
}

/// What sets use.
pub mod set {
    pub use crate::set::*;
}

/// What C exports use.
pub mod c {
    pub use crate::c::{Validate, run};
}
