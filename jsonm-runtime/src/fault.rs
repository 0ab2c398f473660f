//! What a failing check records. It is turned into an [`Error`](crate::Error) only on demand.

use crate::{ErrorKind, kind::Kind};

/// The outcome of one check. On `Err`, the reader or checker holds the details.
pub type Step<T = ()> = Result<T, Stop>;

/// The sign that a check failed.
#[derive(Debug)]
pub struct Stop(pub(crate) ());

/// The most arrays and objects that may be open at once, as in `serde_json`.
pub(crate) const MAX_DEPTH: u32 = 127;

pub(crate) const SHALLOWER: &str = "at most 127 levels of nesting";
pub(crate) const LESS_STACK: &str = "nesting shallow enough to check within 1 MiB of stack";
pub(crate) const END_OF_ARRAY: &str = "the end of the array";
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
    /// Whether it is about the key that tells some branches of a union apart.
    pub of_tag: bool,
}

impl Fault {
    pub const NONE: Self = Self::new(ErrorKind::Mismatch, 0, "a matching value");

    pub const fn new(kind: ErrorKind, place: usize, expected: &'static str) -> Self {
        Self { kind, place, expected, literal: false, of_tag: false }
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
        !matches!(self.kind, ErrorKind::Mismatch | ErrorKind::MissingKey | ErrorKind::UnexpectedKey)
    }

    /// How likely it is that the author meant the branch of a union that failed this way,
    /// `levels` below the union's own value.
    ///
    /// The deeper the better. Within one object, a wrong fixed value says least for a branch, then an
    /// unknown key, then a missing one, and a known key with a wrong value says most.
    fn fit(&self, levels: u32) -> u32 {
        let (ahead, behind) = match self.kind {
            ErrorKind::MissingKey if self.of_tag => (1, 0),
            ErrorKind::MissingKey => (3, 0),
            ErrorKind::UnexpectedKey => (0, 2),
            _ if self.of_tag => (0, 1),
            _ if self.literal => (0, 3),
            _ => (0, 0),
        };
        (4 * levels + ahead).saturating_sub(behind)
    }
}

/// Of the branches that failed, the one that the document's author most likely meant.
#[derive(Default)]
pub(crate) struct Meant {
    offered: usize,
    /// Whether the branches are all for an array, as the value is.
    are_arrays: bool,
    has_inner_fault: bool,
    /// Its index, its fault, and how many levels below the branches' value that is.
    best: Option<(usize, Fault, u32)>,
}

impl Meant {
    /// For the branches of a union that are left once the value's `kind` is known.
    #[inline]
    pub fn of_kind(kind: Kind) -> Self {
        Self { are_arrays: kind == Kind::Array, ..Self::default() }
    }

    #[inline]
    pub fn offer(&mut self, fault: Fault, levels: u32) {
        if self.best.is_none_or(|(_, best, depth)| self.prefers((fault, levels), (best, depth))) {
            self.best = Some((self.offered, fault, levels));
        }
        self.has_inner_fault |= levels > 0;
        self.offered += 1;
    }

    fn prefers(&self, new: (Fault, u32), old: (Fault, u32)) -> bool {
        // A fault of a whole array is one of length, which says more for it than a wrong tag does.
        let fit = |(fault, levels): (Fault, u32)| match fault.fit(levels) {
            0 if self.are_arrays => 2,
            fit => fit,
        };
        // Later elements have higher places, in a text and in memory.
        if self.are_arrays && (new.1, old.1) == (1, 1) && new.0.place != old.0.place {
            return new.0.place > old.0.place;
        }
        fit(new) > fit(old)
    }

    pub fn index(&self) -> usize {
        self.best.map_or(0, |(index, ..)| index)
    }

    pub fn best(&self) -> Option<(Fault, u32)> {
        self.best.map(|(_, fault, levels)| (fault, levels))
    }

    /// The best, unless all that is known is that the value as a whole fits none.
    pub fn specific(&self) -> Option<(Fault, u32)> {
        self.best().filter(|(fault, _)| self.has_inner_fault || fault.kind != ErrorKind::Mismatch)
    }
}

/// Ends recursion before it overflows a small stack, however large the frames are.
#[derive(Debug, Clone, Copy)]
pub(crate) struct StackGuard(usize);

impl StackGuard {
    /// Half of the 2 MiB that spawned threads get by default.
    const ALLOWANCE: usize = 1 << 20;

    /// Not inlined, so that every marker is in a frame of one size. AddressSanitizer keeps frames of
    /// different sizes far apart.
    #[inline(never)]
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
