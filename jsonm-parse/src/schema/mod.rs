//! JSON Schema and OpenAPI as input.

mod options;

pub use options::{Draft, Options, is_schema_path, stem};
