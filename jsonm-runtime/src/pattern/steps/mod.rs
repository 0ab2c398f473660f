//! The steps that run other checks, or look at a value more than once.
//!
//! A file has one form of pattern, with its steps for a text and for a `Value`. What those have in
//! common is written once, over a [`Side`](super::Side).

pub(crate) mod all_faults;
mod ambiguous;
pub(crate) mod blame;
pub(crate) mod claims;
pub(crate) mod groups;
mod logic;
pub(crate) mod macros;
mod quantified;
pub(crate) mod table;
mod tag;
pub(crate) mod union;
mod unique;
