//! Writes the way to a node as a JSONMatch path, such as `users[_key=="x"].tags[0].'a b'`.

use std::{collections::HashMap, fmt::Write};

use serde_json::Value;

use super::ancestry::{Ancestry, Id, ROOT};
use crate::error::Segment;

/// For each of `found`, a path that selects it and nothing else.
pub(super) fn of(ancestry: &Ancestry<'_>, found: &[Id]) -> Vec<String> {
    let unique = unique_keys(ancestry);
    let path = |&id: &Id| {
        let mut path = String::from(if id == ROOT { "@" } else { "" });
        for id in ancestry.way_to(id) {
            // Writing to a `String` cannot fail.
            let _ = match (ancestry[id].segment, unique[id]) {
                (Segment::Key(key), _) => push_name(&mut path, key),
                (Segment::Index(_), Some(key)) => write!(path, "[_key=={}]", Value::from(key)),
                (Segment::Index(index), None) => write!(path, "[{index}]"),
            };
        }
        path
    };
    found.iter().map(path).collect()
}

/// For each entry that is an element, its `_key` if the filter `[_key=="…"]` finds it alone. That
/// filter also looks into nested arrays, so their objects count too.
fn unique_keys<'a>(ancestry: &Ancestry<'a>) -> Vec<Option<&'a str>> {
    let key = |value: &'a Value| value.get("_key")?.as_str();
    let entries = &ancestry.entries;
    let mut keys: Vec<_> = entries.iter().map(|entry| key(entry.value)).collect();
    let mut keyed: Vec<_> = (0..entries.len())
        .filter(|&id| keys[id].is_some() && ancestry[ancestry[id].parent].value.is_array())
        .collect();
    keyed.sort_by_key(|&id| ancestry[id].parent);
    for siblings in keyed.chunk_by(|&a, &b| ancestry[a].parent == ancestry[b].parent) {
        let mut counts: HashMap<_, _> = siblings.iter().map(|&id| (keys[id], 0_usize)).collect();
        let mut pending = vec![ancestry[ancestry[siblings[0]].parent].value];
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items),
                leaf => counts.get_mut(&key(leaf)).into_iter().for_each(|count| *count += 1),
            }
        }
        for &id in siblings {
            keys[id] = keys[id].filter(|_| counts[&keys[id]] == 1);
        }
    }
    keys
}

fn push_name(path: &mut String, key: &str) -> std::fmt::Result {
    if !path.is_empty() {
        path.push('.');
    }
    let is_name = key.starts_with(|c: char| !c.is_ascii_digit())
        && key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte));
    // Alone, `$` is the node itself. Sanity's parser takes the other three for literals.
    if is_name && !matches!(key, "$" | "true" | "false" | "null") {
        return path.write_str(key);
    }
    let json = Value::from(key).to_string();
    // Every `"` in a JSON string has a backslash of its own just before it.
    write!(path, "'{}'", json[1..json.len() - 1].replace("\\\"", "\"").replace('\'', "\\'"))
}
