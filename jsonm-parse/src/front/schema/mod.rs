//! JSON Schema and OpenAPI, lowered to the pattern IR.
//!
//! `tree` reads JSON and YAML. `registry` and `dynamic` find what references name. `input` lists
//! the schemas that get modules, `lower` turns them and all that they reach into nodes, and `front`
//! drives the others. The nodes mirror the keywords, and simplifying later merges them.

mod catalog;
mod dialect;
mod dynamic;
mod front;
mod input;
mod keyword;
mod lower;
mod openapi;
mod options;
mod registry;
mod report;
mod tree;

pub(crate) use front::{Front, Purpose, Text};
pub use options::{Draft, Options, is_schema_path, stem};
