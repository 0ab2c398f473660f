//! Decides how to run a selector: which functions it needs, which of them must remember the nodes
//! they have seen, and which children they can leave unread.

pub(crate) mod group;
pub(crate) mod numbers;
pub(crate) mod path;
pub(crate) mod positions;
