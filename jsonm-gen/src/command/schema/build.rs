//! Puts schemas together in the form that a person would write.

use indexmap::IndexSet;
use jsonm_parse::pattern::{Count, Kind, Kinds};
use serde_json::{Map, Value, json};

pub(super) type Keywords = Map<String, Value>;

/// A schema of one keyword.
pub(super) fn one(keyword: &str, value: impl Into<Value>) -> Value {
    Value::from_iter([(keyword, value.into())])
}

pub(super) fn of_type(name: &str) -> Value {
    one("type", name)
}

pub(super) fn of_kinds(kinds: Kinds) -> Value {
    let name = |kind| match kind {
        Kind::Null => "null",
        Kind::Bool => "boolean",
        Kind::Number => "number",
        Kind::String => "string",
        Kind::Array => "array",
        Kind::Object => "object",
    };
    any_of(kinds.iter().map(|kind| of_type(name(kind))).collect())
}

/// `schema` as an object, also if it is `true` or `false`.
pub(super) fn keywords(schema: Value) -> Keywords {
    match schema {
        Value::Object(keywords) => keywords,
        Value::Bool(false) => keywords(one("not", Keywords::new())),
        _ => Keywords::new(),
    }
}

/// The keywords of `first`, and after them or in their place those of `second`.
pub(super) fn merged(first: Value, second: Value) -> Value {
    keywords(first).into_iter().chain(keywords(second)).collect()
}

/// Adds `min…` and `max…` keywords for `what`, such as `Items`.
pub(super) fn counted(mut schema: Value, what: &str, count: Count) -> Value {
    if count.min > 0 {
        schema[format!("min{what}")] = count.min.into();
    }
    count.max.into_iter().for_each(|max| schema[format!("max{what}")] = max.into());
    schema
}

pub(super) fn described(schema: Value, doc: Option<&str>) -> Value {
    let Some(doc) = doc else { return schema };
    let others = keywords(schema).into_iter().filter(|(keyword, _)| keyword != "description");
    [("description".to_owned(), doc.into())].into_iter().chain(others).collect()
}

pub(super) fn not(schema: Value) -> Value {
    match schema {
        Value::Bool(accepts) => (!accepts).into(),
        schema => one("not", schema),
    }
}

pub(super) fn all_of(schemas: Vec<Value>) -> Value {
    joined("allOf", true, schemas)
}

/// Writes a union of literals as an `enum`, and one of plain types as a list of types.
pub(super) fn any_of(schemas: Vec<Value>) -> Value {
    let literals: IndexSet<_> = schemas.iter().filter_map(literal).collect();
    if literals.len() > 1 {
        let are_strings = literals.iter().all(|literal| literal.is_string());
        let mut listed = if are_strings { of_type("string") } else { json!({}) };
        listed["enum"] = literals.into_iter().cloned().collect();
        let others = schemas.into_iter().filter(|schema| literal(schema).is_none());
        return joined("anyOf", false, [listed].into_iter().chain(others).collect());
    }
    if !differ_in_type_alone(&schemas) {
        return joined("anyOf", false, schemas);
    }
    let types = Value::from_iter(schemas.iter().map(|schema| schema["type"].clone()));
    merged(schemas.into_iter().flat_map(keywords).collect(), one("type", types))
}

/// The one value that `schema` accepts.
fn literal(schema: &Value) -> Option<&Value> {
    schema.get("const").or((schema["type"] == "null").then_some(&Value::Null))
}

/// Whether each has a type of its own, and at most one has keywords, which bind that type alone.
fn differ_in_type_alone(schemas: &[Value]) -> bool {
    let kinds: IndexSet<_> = schemas
        .iter()
        .filter(|schema| schema.get("enum").is_none() && schema.get("not").is_none())
        .filter_map(|schema| schema["type"].as_str())
        .map(|name| if name == "integer" { "number" } else { name })
        .collect();
    let detailed = schemas.iter().filter_map(Value::as_object).filter(|schema| schema.len() > 1);
    schemas.len() > 1 && kinds.len() == schemas.len() && detailed.count() <= 1
}

/// `neutral` is the answer of an empty list, which a member with the same answer does not change.
fn joined(keyword: &str, neutral: bool, schemas: Vec<Value>) -> Value {
    let mut schemas: IndexSet<_> =
        schemas.into_iter().filter(|schema| *schema != neutral).collect();
    match schemas.len() {
        _ if schemas.contains(&Value::Bool(!neutral)) => (!neutral).into(),
        0 | 1 => schemas.pop().unwrap_or(neutral.into()),
        _ => one(keyword, Value::from_iter(schemas)),
    }
}

/// Accepts what an odd number of `schemas` accept. `oneOf` means that only for two.
pub(super) fn odd_of(mut schemas: Vec<Value>) -> Value {
    if schemas.len() < 2 {
        return schemas.pop().unwrap_or(false.into());
    }
    let later = schemas.split_off(schemas.len() / 2);
    one("oneOf", vec![odd_of(schemas), odd_of(later)])
}
