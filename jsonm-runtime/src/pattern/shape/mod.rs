//! Arrays and objects in which an item may belong to several entries.
//!
//! Nothing here knows JSON: the caller answers "does this item pass that entry?". No answer is
//! asked for twice, and the time is linear in the number of items.

mod groups;
mod interleave;
mod sequence;

pub use groups::Group;
pub(crate) use groups::Members;
pub(crate) use interleave::Interleave;
use sequence::Sequence;
pub(crate) use sequence::run_lengths;

use crate::error::Step;

/// No upper bound.
pub const MANY: usize = usize::MAX;

/// The fewest and the most elements of one entry.
pub type Run = (usize, usize);

/// The entries of an array, numbered across its lanes.
#[derive(Debug)]
pub struct Shape {
    pub(crate) lanes: &'static [&'static [Run]],
    pub(crate) min: usize,
    pub(crate) max: usize,
}

impl Shape {
    /// An array of `min` to `max` elements. With several lanes it is an interleave, whose runs
    /// need at most one element and take one or any number.
    pub const fn new(lanes: &'static [&'static [Run]], min: usize, max: usize) -> Self {
        Self { lanes, min, max }
    }
}

/// Which runs are preferred when several cuts of a lane work.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Cut {
    /// The longest first run, then the longest second, and so on.
    Greedy,
    /// The shortest first run, then the shortest second, and so on.
    Lazy,
}

/// Whether the element in hand passes the entry with this number.
pub(crate) type Passes<'t> = &'t mut dyn FnMut(usize) -> Step<bool>;

/// All the ways in which the elements so far can be dealt out.
#[allow(clippy::large_enum_variant, reason = "it lives on the stack so as not to allocate")]
pub(crate) enum Automaton {
    Sequence(Sequence),
    Interleave(Interleave),
}

impl Automaton {
    pub fn new(shape: &Shape) -> Self {
        match shape.lanes {
            [lane] => Self::of_lane(lane),
            lanes => Self::Interleave(Interleave::new(lanes)),
        }
    }

    pub fn of_lane(lane: &'static [Run]) -> Self {
        Self::Sequence(Sequence::new(lane))
    }

    /// Takes one element. It asks only about entries that could take it.
    pub fn step(&mut self, passes: Passes<'_>) -> Step {
        match self {
            Self::Sequence(sequence) => sequence.step(passes),
            Self::Interleave(interleave) => interleave.step(passes),
        }
    }

    /// As [`Automaton::step`]. If no entry takes the element, it gives those that were asked, in order.
    pub fn take(&mut self, mut passes: impl FnMut(usize) -> Step<bool>) -> Step<Vec<usize>> {
        // Most lanes are short, and an element that is taken must not cost an allocation.
        let (mut first, mut later, mut is_taken) = (0_u64, Vec::new(), false);
        self.step(&mut |entry| {
            match 1_u64.checked_shl(entry as u32) {
                Some(bit) => first |= bit,
                None => later.push(entry),
            }
            passes(entry).inspect(|passed| is_taken |= passed)
        })?;
        if is_taken {
            return Ok(Vec::new());
        }
        later.sort_unstable();
        Ok((0..64).filter(|entry| first >> entry & 1 != 0).chain(later).collect())
    }

    /// Whether the array may end here.
    pub fn accepts(&self) -> bool {
        match self {
            Self::Sequence(sequence) => sequence.accepts(),
            Self::Interleave(interleave) => interleave.accepting_state().is_some(),
        }
    }
}
