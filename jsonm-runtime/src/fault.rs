//! What a failing check records. It is turned into an [`Error`](crate::Error) only on demand.

use crate::ErrorKind;

/// The outcome of one check. On `Err`, the reader or checker holds the details.
pub type Step<T = ()> = Result<T, Stop>;

/// The sign that a check failed.
#[derive(Debug)]
pub struct Stop(pub(crate) ());

/// The most arrays and objects that may be open at once, as in `serde_json`.
pub(crate) const MAX_DEPTH: u32 = 127;

pub(crate) const SHALLOWER: &str = "at most 127 levels of nesting";
pub(crate) const LESS_STACK: &str = "nesting shallow enough to check within 1 MiB of stack";
pub(crate) const EACH_KEY_ONCE: &str = "each key at most once";
pub(crate) const WITHIN_BUDGET: &str = "a string that the regex can decide within its step limit";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// A byte offset in a text, or the address of a node of a `Value`.
    pub place: usize,
    pub expected: &'static str,
    /// Whether one fixed value was expected, as of a tag.
    pub literal: bool,
}

impl Fault {
    pub const NONE: Self = Self::new(ErrorKind::Mismatch, 0, "a matching value");

    pub const fn new(kind: ErrorKind, place: usize, expected: &'static str) -> Self {
        Self { kind, place, expected, literal: false }
    }

    pub const fn literal(place: usize, expected: &'static str) -> Self {
        Self { kind: ErrorKind::Mismatch, place, expected, literal: true }
    }

    /// Whether it ends the whole match, so that no other branch and no `!` can recover from it.
    pub fn is_fatal(&self) -> bool {
        !matches!(self.kind, ErrorKind::Mismatch | ErrorKind::MissingKey | ErrorKind::UnexpectedKey)
    }

    /// How likely it is that the author meant the branch of a union that failed this way,
    /// `levels` below the union's own value.
    fn fit(&self, levels: u32) -> u32 {
        match (levels, self.kind) {
            (0, ErrorKind::MissingKey) => 3,
            (0, _) => 0,
            (1, ErrorKind::UnexpectedKey) => 2,
            (1, _) if self.literal => 1,
            _ => 4,
        }
    }
}

/// Of the branches that failed, the one that the document's author most likely meant.
#[derive(Default)]
pub(crate) struct Meant {
    offered: usize,
    /// Its index, its fault, and how many levels below the branches' value that is.
    best: Option<(usize, Fault, u32)>,
}

impl Meant {
    #[inline]
    pub fn offer(&mut self, fault: Fault, levels: u32) {
        if self.best.is_none_or(|(_, best, depth)| fault.fit(levels) > best.fit(depth)) {
            self.best = Some((self.offered, fault, levels));
        }
        self.offered += 1;
    }

    pub fn index(&self) -> usize {
        self.best.map_or(0, |(index, ..)| index)
    }

    pub fn best(&self) -> Option<(Fault, u32)> {
        self.best.map(|(_, fault, levels)| (fault, levels))
    }

    /// The best, if it says more than that the value as a whole is wrong.
    pub fn specific(&self) -> Option<(Fault, u32)> {
        self.best().filter(|(fault, levels)| *levels > 0 || fault.kind != ErrorKind::Mismatch)
    }
}

/// Ends recursion before it overflows a small stack, however large the frames are.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StackGuard(usize);

impl StackGuard {
    /// Half of the 2 MiB that spawned threads get by default.
    const ALLOWANCE: usize = 1 << 20;

    #[inline]
    pub fn new() -> Self {
        let marker = 0u8;
        Self((&raw const marker).addr())
    }

    #[inline]
    pub fn is_spent(self) -> bool {
        Self::new().0.abs_diff(self.0) > Self::ALLOWANCE
    }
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
