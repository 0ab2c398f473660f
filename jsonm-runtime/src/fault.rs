//! What a failing check records. It is turned into an [`Error`](crate::Error) only on demand.

use crate::{ErrorKind, error::Hint};

/// The outcome of one check. On `Err`, the reader or checker holds the details.
pub type Step<T = ()> = Result<T, Stop>;

/// The sign that a check failed.
#[derive(Debug)]
pub struct Stop(pub(crate) ());

/// The most arrays and objects that may be open at once, as in `serde_json`.
pub(crate) const MAX_DEPTH: u32 = 127;

/// A recursive check with fewer remembered checks below it is run again, which is quicker than
/// hashing its outcome. That multiplies the work by no more than a small constant.
pub(crate) const FEW_NESTED: u32 = 8;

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

/// What is wanted of a check.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    /// Whether the value could match. The application's code is not run on recursive values, since
    /// the caller is about to build them. So a pass proves nothing, but a failure is one.
    Shape,
    /// Nobody will read the fault, so unions do not look for the branch to blame.
    Answer,
    FirstFault,
    AllFaults,
}

impl Mode {
    #[inline]
    pub fn explains(self) -> bool {
        matches!(self, Self::FirstFault | Self::AllFaults)
    }

    /// The mode of a test whose pass can only help the value to match, such as that of a branch.
    #[inline]
    pub fn of_branch(self) -> Self {
        if self == Self::Shape { self } else { Self::Answer }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// A byte offset in a text, or the address of a node of a `Value`.
    pub place: usize,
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
    pub const NONE: Self = Self::new(ErrorKind::Mismatch, 0, "a matching value");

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

    pub const fn literal(place: usize, expected: &'static str) -> Self {
        Self { literal: true, ..Self::new(ErrorKind::Mismatch, place, expected) }
    }

    /// A tag that is missing, or that no branch has.
    pub const fn tag(kind: ErrorKind, place: usize, expected: &'static str) -> Self {
        Self { of_tag: true, ..Self::new(kind, place, expected) }
    }

    /// Whether it ends the whole match, so that no other branch and no `!` can recover from it.
    pub fn is_fatal(&self) -> bool {
        !matches!(
            self.kind,
            ErrorKind::Mismatch
                | ErrorKind::MissingKey
                | ErrorKind::UnexpectedKey
                | ErrorKind::Custom
        )
    }
}

/// Ends recursion before it overflows a small stack, however large the frames are.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StackGuard(usize);

impl StackGuard {
    /// It leaves a quarter of a 1 MiB stack to the caller and to the last frames.
    pub const ALLOWANCE: usize = 768 << 10;

    pub const fn new() -> Self {
        Self(0)
    }

    /// The stack is measured from the first call, so a pattern that cannot recurse pays nothing.
    #[inline]
    pub fn has_spent(&mut self, allowance: usize) -> bool {
        let here = marker();
        if self.0 == 0 {
            self.0 = here;
        }
        here.abs_diff(self.0) > allowance && markers_are_on_the_stack()
    }
}

/// AddressSanitizer moves each call's variables to a new place on the heap, where distances mean
/// nothing. On a real stack, two calls in a row get the same address.
#[cold]
fn markers_are_on_the_stack() -> bool {
    let marker = std::hint::black_box(marker as fn() -> usize);
    marker() == marker()
}

/// An address near the top of the stack.
#[inline(never)]
fn marker() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

/// The answer of a test of a string: `bool`, or `Option<bool>` from a regex with a step limit.
pub trait Verdict {
    /// `None` if the limit was reached.
    fn decided(self) -> Option<bool>;
}

impl Verdict for bool {
    #[inline]
    fn decided(self) -> Option<bool> {
        Some(self)
    }
}

impl Verdict for Option<bool> {
    #[inline]
    fn decided(self) -> Option<bool> {
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_guard_ends_recursion_once_its_allowance_is_used() {
        fn levels(guard: &mut StackGuard) -> usize {
            let frame = std::hint::black_box([1_u8; 4096]);
            if guard.has_spent(64 << 10) {
                0
            } else {
                levels(guard) + usize::from(std::hint::black_box(&frame)[0])
            }
        }
        let levels = levels(&mut StackGuard::new());
        assert!((2..=17).contains(&levels), "{levels}");
    }
}
