//! JSON Schema, lowered to the pattern IR.
//!
//! `tree` reads JSON and YAML, and `registry` finds what references name. `inventory` lists the
//! schemas of an `input` that get modules, and `lower` turns them and all that they reach into
//! nodes. The nodes mirror the keywords, and simplifying later merges them.

mod catalog;
mod dialect;
pub(crate) mod input;
mod inventory;
mod keyword;
mod lower;
mod options;
pub(crate) mod registry;
pub(super) mod tree;

pub(crate) use catalog::Catalog;
pub(crate) use inventory::Inventory;
pub(crate) use lower::Lowerer;
pub use options::{Draft, Options, is_schema_path, stem};
