//! Evaluates selectors on a table of the value's nodes.
//!
//! Each part of a selector is one sweep over that table, so the cost is the product of their
//! sizes, and nothing recurses on the value.

pub mod edit;
mod group;
mod operand;
mod path;
mod selection;
mod stringify;
mod table;

pub use selection::{Addition, Selection, locate};
