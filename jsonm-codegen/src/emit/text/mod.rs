//! Checks of a text, and the loops over its containers. Building a typed value uses the same loops,
//! so the two cannot drift apart.

pub(super) mod array;
mod check;
mod object;
