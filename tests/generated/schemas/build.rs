//! Compiles the schemas of the case file, and `JSONM_SCHEMAS` random ones chosen by `JSONM_SEED`.

use std::error::Error;

use serde_json::{Value, json};
use test_harness::{RandomSchemas, cases, compile_schemas, setting};

/// Longer schemas find no more faults for their compile time.
const MAX_BYTES: usize = 1500;

pub fn generate() -> Result<(), Box<dyn Error>> {
    let blocks = cases::read(include_str!("cases.txt"));
    compile_schemas(
        "schema_cases",
        &Vec::from_iter(blocks.iter().map(|it| it.source.into())),
        true,
    )?;

    let (seed, count) = (setting("JSONM_SEED", 1)?, setting("JSONM_SCHEMAS", 60)? as usize);
    let all = (seed << 32..).map(|seed| RandomSchemas::new(seed).file());
    let short = all.filter(|schema| schema.to_string().len() < MAX_BYTES).take(count);
    let texts =
        short.enumerate().map(|(n, it)| if n % 5 == 0 { made_cold(it) } else { it }.to_string());
    let texts: Vec<_> = texts.collect();
    let (dropping, keeping) = texts.split_at(count / 2);
    let all = (seed << 32..).map(|seed| RandomSchemas::openapi(seed).to_string());
    let documents = all.filter(|text| text.len() < MAX_BYTES).take(count / 3);
    compile_schemas("openapi", &Vec::from_iter(documents), true)?;
    compile_schemas("dropping", dropping, false)?;
    compile_schemas("keeping", keeping, true)
}

/// Adds a check with so many keys that every object of the file is read by a table. It stands under
/// a `not`, where it gets no type, and no document has its keys.
fn made_cold(mut schema: Value) -> Value {
    let keys = Vec::from_iter((0..2100).map(|n| format!("k{n}")));
    schema["not"] = json!({"type": "array", "contains": {"type": "object", "required": keys}});
    schema
}
