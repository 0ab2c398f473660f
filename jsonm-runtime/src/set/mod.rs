//! Tells which of many patterns a document matches, in one walk.
//!
//! Take the patterns `{"n": int[0, 9], *: *}` and `{"n": /a+/, *: *}`. The generator makes a
//! *place* for each key path that any pattern names: here the root and `/n`. A place has tables that
//! say which patterns refuse which values. Every pattern starts as a *candidate*, and each value that
//! the walk meets removes the candidates that refuse it, so `{"n": "aa"}` removes the first pattern.
//!
//! No table can decide the regex. Such a test is *late*: it runs after the walk, and only if a
//! pattern that needs it is still a candidate.

mod bits;
pub(crate) mod class;
mod clues;
mod place;
mod sieve;
mod text;
mod value;

pub use self::{
    bits::{Bits, Iter, Patterns},
    clues::Clues,
    place::{Place, Set},
    text::classify_slice,
    value::classify,
};
