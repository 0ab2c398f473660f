//! The loops over the containers of a text. Checking it and building its typed value use the same
//! loops, so the two cannot drift apart.

pub(super) mod array;
pub(super) mod object;
