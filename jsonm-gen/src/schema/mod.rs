//! Converts a pattern to JSON Schema 2020-12.

use jsonm_parse::pattern::{FileId, Program};
use serde_json::{Value, json};

/// A schema that accepts every document that its pattern matches.
pub struct Schema {
    pub json: Value,
    /// Each part of the pattern that had to be loosened.
    pub warnings: Vec<String>,
}

/// The schema of `file`, which has a root.
pub fn convert(program: &Program, file: FileId) -> Schema {
    let loosened = program[file].root.map(|root| program.describe(root));
    Schema {
        json: json!({ "$schema": "https://json-schema.org/draft/2020-12/schema" }),
        warnings: loosened.iter().map(|what| format!("{what} is loosened to any value")).collect(),
    }
}
