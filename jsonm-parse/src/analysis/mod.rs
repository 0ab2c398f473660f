//! Questions about the sets of values that nodes match: which types, keys and tags they have, whether
//! two overlap, and whether one implies another. A [`Survey`] answers them all.
//!
//! The last two are hard in general, so all proofs of a survey draw on one budget, and the [`Answer`]
//! may be that it does not know. The interpreter blames by a survey, so that it names the same fault
//! as generated code, but whether it matches never depends on one.

mod arrays;
mod dispatch;
mod implication;
mod keys;
mod kinds;
mod literals;
pub(crate) mod numbers;
mod outline;
mod overlap;
mod proof;
mod scalars;
mod survey;
mod tags;
mod unions;

pub(crate) use self::{
    arrays::Indexed,
    keys::{Slot, ruling},
    kinds::Extent,
    scalars::both_scalars,
    survey::Memo,
};
pub use self::{
    arrays::Stride,
    dispatch::Choice,
    outline::{Outline, Probe, Rival, Rivals, TagValues},
    proof::Answer,
    survey::Survey,
};
