//! The application's own checks, which the patterns name.

use std::collections::BTreeMap;

use jsonm_runtime::ToJson;

use crate::patterns::{forwarded::Open, order::Stay};

pub fn in_order(stay: &Stay) -> Result<(), String> {
    if stay.from <= stay.to { Ok(()) } else { Err("the stay ends before it starts".to_owned()) }
}

pub fn even(number: &u64) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("odd") }
}

pub fn round(number: &u64) -> Result<(), &'static str> {
    if number.is_multiple_of(5) { Ok(()) } else { Err("not round") }
}

pub fn not_nil(id: &uuid::Uuid) -> Result<(), &'static str> {
    if id.is_nil() { Err("nil") } else { Ok(()) }
}

/// It looks at the first member called `admin`, as `get` does.
pub fn no_admin(open: &Open<'_>) -> Result<(), &'static str> {
    open.extra.get("admin").map_or(Ok(()), no_true)
}

/// It looks at the text, so it would see a member that a `Value` drops.
pub fn no_true(raw: &impl ToJson) -> Result<(), &'static str> {
    if raw.to_json_string().contains("true") { Err("true") } else { Ok(()) }
}

pub fn all_false<K>(map: &BTreeMap<K, bool>) -> Result<(), &'static str> {
    if map.values().any(|&it| it) { Err("true") } else { Ok(()) }
}
