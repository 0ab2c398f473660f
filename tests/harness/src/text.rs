//! What `serde_json` says of a text.

use serde_json::Value;

pub(crate) fn without_bom(json: &[u8]) -> &[u8] {
    json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json)
}

/// The value of `json`, unless the slice functions must refuse it whatever the pattern.
pub fn parse(json: &[u8]) -> Option<Value> {
    serde_json::from_slice(without_bom(json)).ok().filter(is_finite)
}

/// With `arbitrary_precision`, `serde_json` reads numbers that overflow.
fn is_finite(value: &Value) -> bool {
    match value {
        Value::Number(number) => number.as_f64().is_some(),
        Value::Array(elements) => elements.iter().all(is_finite),
        Value::Object(members) => members.values().all(is_finite),
        _ => true,
    }
}

/// Whether `json`, which parses to `value`, repeats a key. Such a key is lost, with its quotes.
pub fn repeats_a_key(json: &[u8], value: &Value) -> bool {
    let quotes = |text: &str| text.replace(r"\\", "").replace(r#"\""#, "").matches('"').count();
    quotes(&String::from_utf8_lossy(json)) != quotes(&value.to_string())
}
