//! Merges the patterns of a set into one tree of the key paths that they name.
//!
//! A *place* is one such path. `{"id": int[0, 9], "tags": [(string)*], *: *}` names three: the root,
//! `/id` and `/tags`. The pattern becomes a test at each, all of which must hold: an object, an
//! integer from 0 to 9, and an array. A place keeps the tests of all the patterns as tables.
//!
//! No table says that the elements are strings. Such a test is a *fallback*: the pattern's own check
//! runs on that value, if the tables have not ruled the pattern out. Nothing is ever multiplied out,
//! so the tree grows with the sum of the patterns.

mod class;
mod clues;
mod merge;
mod patterns;
mod place;
mod ranges;

pub(crate) use self::{
    class::Classes, clues::Clues, merge::plan, patterns::Patterns, place::PathTests,
};
