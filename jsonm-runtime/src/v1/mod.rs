//! All that generated code uses. Users check that code in, so releases only add to this module.
//!
//! Every name is listed by hand, so that nothing becomes a promise by accident.

pub mod select;
pub mod set;
mod strings;
pub mod write;

// The crates and public types that generated items mention.
pub use serde;
pub use serde_json::{self, Value};

// Formats and regexes. That module lists its names in the same way.
pub use self::strings::*;
pub use crate::{Error, IntoOwned};
// Captures.
pub use crate::bindings::{Bindings, captures, captures_to_json};
// Checking a `Value`.
pub use crate::checker::{Checker, Runs, errors, from_value, is_match, validate};
// The outcome of one check.
pub use crate::fault::Step;
// The keys of an object, and what looking one up may give.
pub use crate::keys::{END, Keys, OTHER, UNDECIDED, UNREAD};
// What unions dispatch on.
pub use crate::kind::{Kind, Tag};
pub use crate::lookup::member;
// JSPEC's macros.
pub use crate::macros::macro_from_env;
// Tests of scalars.
pub use crate::number::Numbers;
// Checking a text.
pub use crate::reader::{Reader, from_slice, has_length, is_match_slice, validate_slice};
// `Serialize` and `Deserialize`.
pub use crate::serde_support::{deserialize, to_value};
// Arrays and objects in which an item may belong to several entries.
pub use crate::shape::{Cut, Group, MANY, Shape};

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

/// What C exports use.
pub mod c {
    pub use crate::c::{Validate, run};
}
