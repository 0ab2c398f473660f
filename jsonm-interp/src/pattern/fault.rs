//! Why a value was refused, worded as generated code words it.

use std::fmt::{self, Write};

use jsonm_parse::shortened;
use serde_json::Value;

use super::address;
use crate::tree::children;

/// The most arrays and objects that may be open at once, as in `serde_json`.
const MAX_DEPTH: usize = 127;
/// The most characters of one key that `Display` shows.
const SHOWN_KEY_CHARS: usize = 48;

/// One reason why a value does not match. It prints on one line, without the input's values.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Its class.
    pub kind: FaultKind,
    /// The RFC 6901 pointer to the faulty value, or for a missing key to its object.
    pub pointer: String,
    /// What would have been accepted, such as `an integer from 13 to 150`.
    pub expected: String,
    /// Whether it ends a list that was cut at its limit.
    pub has_more: bool,
}

/// The class of a [`Fault`], named as in the runtime's `ErrorKind`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// Arrays and objects nest more than 127 deep.
    TooDeep,
    /// An object lacks a required key.
    MissingKey,
    /// An object has a key that the pattern does not allow.
    UnexpectedKey,
    /// A value is not what the pattern asks for.
    Mismatch,
    /// A regex that needs backtracking ran out of steps.
    RegexBudget,
}

impl Fault {
    /// All that it prints after its pointer.
    pub fn message(&self) -> String {
        let lead = if self.kind == FaultKind::UnexpectedKey { "unexpected key, " } else { "" };
        let more = if self.has_more { " (more faults are not listed)" } else { "" };
        format!("{lead}expected {}{more}", self.expected)
    }

    pub(super) fn new(kind: FaultKind, pointer: String, expected: impl Into<String>) -> Self {
        Self { kind, pointer, expected: expected.into(), has_more: false }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for segment in self.pointer.split('/').skip(1) {
            f.write_char('/')?;
            for c in shortened(segment, SHOWN_KEY_CHARS).chars() {
                match c {
                    '"' | '\'' => f.write_char(c)?,
                    _ => c.escape_debug().fmt(f)?,
                }
            }
        }
        let separator = if self.pointer.is_empty() { "" } else { ": " };
        write!(f, "{separator}{}", self.message())
    }
}

impl std::error::Error for Fault {}

/// An answer, unless the whole match has ended.
pub(super) type Answer<T = bool> = Result<T, Exhausted>;

/// A regex ran out of steps on the value at this address, or on its key.
#[derive(Debug, Clone, Copy)]
pub(super) struct Exhausted(pub usize);

impl Exhausted {
    pub fn fault(self, root: &Value) -> Fault {
        let pointer = find(root, 0, &|value, _| address(value) == self.0).unwrap_or_default();
        let expected = "a string that the regex can decide within its step limit";
        Fault::new(FaultKind::RegexBudget, pointer, expected)
    }
}

/// Refuses a value that `serde_json` would not have read, whatever the pattern.
pub(super) fn check_depth(root: &Value) -> Result<(), Fault> {
    let too_deep =
        |value: &Value, depth| depth == MAX_DEPTH && (value.is_array() || value.is_object());
    let Some(pointer) = find(root, 0, &too_deep) else { return Ok(()) };
    Err(Fault::new(FaultKind::TooDeep, pointer, format!("at most {MAX_DEPTH} levels of nesting")))
}

/// The pointer to the first value that is `wanted`, given how many containers are around it.
fn find(value: &Value, depth: usize, wanted: &impl Fn(&Value, usize) -> bool) -> Option<String> {
    if wanted(value, depth) {
        return Some(String::new());
    }
    children(value)
        .find_map(|(segment, child)| Some(format!("{segment}{}", find(child, depth + 1, wanted)?)))
}
