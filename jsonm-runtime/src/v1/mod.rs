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

pub use crate::{Error, FromJson, IntoOwned, Raw, RawMembers, ToJson};

// Formats and regexes. That module lists its names in the same way.
pub use self::strings::*;

// Checking a text.
pub use crate::reader::{
    Reader, Scan, all_errors_slice, errors_slice, from_slice, has_length, is_match_slice,
    validate_slice,
};

// Checking a `Value`.
pub use crate::{
    checker::{Check, Checker, Runs, errors, from_value, is_match, validate},
    lookup::{is_quick_to_iterate, member},
};

// The outcome of one check, and sets of numbers.
pub use crate::{fault::Step, number::Numbers};

// The keys of an object, and what looking one up may give.
pub use crate::{
    keys::{END, Keys, OTHER, UNDECIDED, UNREAD},
    table::{Others, Table, slots},
};

// Unions: what they dispatch on, and their branches.
pub use crate::{
    kind::{Kind, Tag},
    union::{Branch, Outline, Probe, SharedTag, Union},
};

// Arrays and objects in which an item may belong to several entries.
pub use crate::{
    collection::Cover,
    shape::{Cut, Group, MANY, Shape},
};

// Building large values off the stack, and defaults.
pub use crate::{
    making::{finish, on_heap, unboxed},
    owned::{Remaining, remaining},
    reader::default_value,
};

// The application's own types.
pub use crate::convert::{deserialize_text, parse_number, refusal};

// Captures, and JSPEC's macros.
pub use crate::{
    bindings::{Bindings, captures, captures_to_json},
    macros::macro_from_env,
};

// `Serialize` and `Deserialize`.
pub use crate::{
    first_release::to_value,
    serde_support::{AsDigits, AsInteger, AsNumber, deserialize},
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

/// What C exports use.
pub mod c {
    pub use crate::c::{Validate, run};
}
