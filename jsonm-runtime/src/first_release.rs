//! What only the code of the first release calls. Users have checked that code in, so it stays.
//!
//! That code gives the runtime no outline of a union's branches, as today's does (see
//! [`union`](crate::union)). So the branch to blame is guessed from where each one failed.

use serde::Serialize;
use serde_json::Value;

use crate::{ErrorKind, fault::Fault, kind::Kind};

/// That code has large frames, and was promised this much stack.
pub(crate) const STACK_ALLOWANCE: usize = 1 << 20;

/// `value` as a tree. Generated types always serialize.
pub fn to_value(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

impl Fault {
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

    /// Whether `new` says more for its branch than `old` does for its own.
    fn prefers(&self, new: (Fault, u32), old: (Fault, u32)) -> bool {
        // `["move", 1]` is more likely a `["move", int, int]` that is too short than a
        // `["say", int]` with the wrong word. So a fault of the whole array outranks a wrong literal.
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
