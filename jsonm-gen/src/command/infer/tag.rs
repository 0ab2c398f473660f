//! The member of an object that may say what kind of object it is.

use heck::ToSnakeCase;
use serde_json::{Map, Value};

/// The most values of a tag. A key with more holds data.
pub const MAX_VALUES: usize = 64;

const MAX_VALUE_BYTES: usize = 64;

/// Keys that are tags by custom, best first.
const CUSTOMARY: [&str; 16] = [
    "__typename",
    "@type",
    "$type",
    "_type",
    "type",
    "kind",
    "event_type",
    "eventType",
    "event",
    "op",
    "action",
    "method",
    "command",
    "object",
    "tag",
    "ok",
];

/// Every object of a record has `key`, with one of `values`.
#[derive(Clone)]
pub struct Tag {
    pub key: String,
    pub values: Vec<Value>,
}

impl Tag {
    /// A customary key, or else the first one if it holds a name.
    pub fn of(object: &Map<String, Value>) -> Option<Self> {
        let customary = CUSTOMARY.iter().filter_map(|key| object.get_key_value(*key));
        let first = object.iter().next().filter(|(key, value)| may_be_tag(key, value));
        let (key, value) = customary.chain(first).find(|(_, value)| match value {
            Value::String(text) => text.len() <= MAX_VALUE_BYTES,
            _ => value.is_u64() || value.is_boolean(),
        })?;
        Some(Self { key: key.clone(), values: vec![value.clone()] })
    }

    pub fn is_customary(&self) -> bool {
        CUSTOMARY.contains(&self.key.as_str())
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.key == other.key && self.values.iter().any(|value| other.values.contains(value))
    }

    /// The tag of the objects of both, if they still have one.
    pub fn join(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        let (mut a, b) = a.zip(b).filter(|(a, b)| a.key == b.key)?;
        for value in b.values {
            if !a.values.contains(&value) {
                a.values.push(value);
            }
        }
        (a.values.len() <= MAX_VALUES).then_some(a)
    }
}

/// Samples often repeat a few ids or names, which then seem to explain their other keys.
fn may_be_tag(key: &str, value: &Value) -> bool {
    let is_name = |text: &str| text.chars().all(|c| c.is_alphabetic() || "_-.:".contains(c));
    let key = key.to_snake_case();
    value.as_str().is_some_and(is_name)
        && !matches!(key.rsplit('_').next(), Some("id" | "name" | "username" | "login" | "title"))
}
