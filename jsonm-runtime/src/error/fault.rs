//! What a failing check records. It is turned into an [`Error`](crate::Error) only on demand.

use super::ErrorKind;

/// The outcome of one check. On `Err`, the reader or checker holds the details.
pub type Step<T = ()> = Result<T, Stop>;

/// The sign that a check failed.
#[derive(Debug)]
pub struct Stop(pub(crate) ());

/// The most arrays and objects that may be open at once, as in `serde_json`.
pub(crate) const MAX_DEPTH: u32 = 127;

pub(crate) const SHALLOWER: &str = "at most 127 levels of nesting";
pub(crate) const LESS_STACK: &str = "nesting shallow enough to check within the stack allowance";
pub(crate) const END_OF_ARRAY: &str = "the end of the array";
pub(crate) const EACH_KEY_ONCE: &str = "each key at most once";
pub(crate) const ALL_DIFFERENT: &str = "an array with no two equal elements";
pub(crate) const JUST_ONE: &str =
    "exactly one of the alternatives to match, but more than one does";
pub(crate) const WITHIN_FIELD: &str = "an integer that its Rust type can hold";
pub(crate) const WITHIN_TYPE: &str = "a value that its Rust type can hold";
pub(crate) const ACCEPTED: &str = "a value that the application accepts";
pub(crate) const WITHIN_BUDGET: &str = "a string that the regex can decide within its step limit";

/// What is said after "expected …", where a value would be right if it were spelled otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hint {
    None,
    /// `100.0` in place of an `int`.
    NoFraction,
    /// `10` in place of a `float`.
    NeedsFraction,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// A byte offset in a text, or the address of a node of a `Value`.
    pub place: usize,
    /// For [`ErrorKind::MissingKey`], the key itself.
    pub expected: &'static str,
    /// Whether one fixed value was expected, as of a tag.
    pub literal: bool,
    /// Whether it is about the key that tells some branches of a union apart.
    pub of_tag: bool,
    pub hint: Hint,
    /// The number of a message that stands in for `expected`, such as one of the application's.
    pub message: u32,
}

impl Fault {
    pub const NONE: Self = Self::mismatch(0, "a matching value");

    pub const fn new(kind: ErrorKind, place: usize, expected: &'static str) -> Self {
        Self {
            kind,
            place,
            expected,
            literal: false,
            of_tag: false,
            hint: Hint::None,
            message: u32::MAX,
        }
    }

    pub const fn mismatch(place: usize, expected: &'static str) -> Self {
        Self::new(ErrorKind::Mismatch, place, expected)
    }

    pub const fn literal(place: usize, expected: &'static str) -> Self {
        Self { literal: true, ..Self::mismatch(place, expected) }
    }

    /// A member whose key nothing takes.
    pub const fn stray(place: usize) -> Self {
        Self::new(ErrorKind::UnexpectedKey, place, "a key that the pattern allows")
    }

    /// A tag that is missing, or that no branch has.
    pub const fn tag(kind: ErrorKind, place: usize, expected: &'static str) -> Self {
        Self { of_tag: true, ..Self::new(kind, place, expected) }
    }

    /// Whether it ends the whole match, so that no other branch and no `!` can recover from it.
    pub fn is_fatal(&self) -> bool {
        use ErrorKind::{Custom, Mismatch, MissingKey, UnexpectedKey};
        !matches!(self.kind, Mismatch | MissingKey | UnexpectedKey | Custom)
    }
}
