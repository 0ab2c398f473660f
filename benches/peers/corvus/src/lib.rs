//! Schemas checked by corvus-json-schema, which turns on `serde_json`'s `preserve_order`.

use contest::{Runner, Value};
use corvus_json_schema::Validator;

fn compile(schema: &Value) -> Validator {
    corvus_json_schema::compile(schema).expect("the schema is valid")
}

/// Checks a parsed value.
pub fn on_value(schema: &Value) -> Runner {
    let validator = compile(schema);
    Runner::on_value(move |value| validator.is_valid(value))
}

/// Checks text. It takes a `&str`, so its time includes `simdutf8`.
pub fn on_bytes(schema: &Value) -> Runner {
    let validator = compile(schema);
    Runner::on_bytes(move |json| {
        let text = simdutf8::basic::from_utf8(json);
        text.is_ok_and(|text| validator.validate_json(text).unwrap_or(false))
    })
}
