//! Writes the way to a node as a JSONMatch path.

use std::collections::HashMap;

use serde_json::Value;

use super::table::{Id, Table};
use crate::tree::Segment;

/// For each element, its `_key` if no other object in its array, or in an array nested in that, has
/// the same.
pub(super) fn unique_keys<'a>(table: &Table<'a>) -> Vec<Option<&'a str>> {
    let keys = table.column(|id| table[id].value.get("_key").and_then(Value::as_str));
    let mut unique = table.column(|_| None);
    for array in table.ids().filter(|&id| table[id].value.is_array()) {
        let elements = &table[array].children;
        if elements.iter().all(|&id| keys[id].is_none()) {
            continue;
        }
        let (mut counts, mut pending) = (HashMap::<_, usize>::new(), vec![array]);
        while let Some(id) = pending.pop() {
            *counts.entry(keys[id]).or_default() += 1;
            pending.extend(table[id].children.iter().filter(|_| table[id].value.is_array()));
        }
        for &id in elements {
            unique[id] = keys[id].filter(|_| counts[&keys[id]] == 1);
        }
    }
    unique
}

pub(super) fn path(table: &Table<'_>, unique_keys: &[Option<&str>], id: Id) -> String {
    let segments = table.ancestry(id).map(|id| match (table[id].segment, unique_keys[id]) {
        (Segment::Here, _) => String::new(),
        (Segment::Key(key), _) => format!(".{}", name(key)),
        (Segment::Index(_), Some(key)) => format!("[_key=={}]", Value::from(key)),
        (Segment::Index(index), None) => format!("[{index}]"),
    });
    let path: String = segments.collect::<Vec<_>>().into_iter().rev().collect();
    if id == 0 { "@".to_owned() } else { path.trim_start_matches('.').to_owned() }
}

fn name(key: &str) -> String {
    let fits = |(index, c): (usize, char)| {
        c.is_ascii_alphabetic() || c == '_' || c == '$' || (index > 0 && c.is_ascii_digit())
    };
    if key.char_indices().all(fits) && !["", "$", "true", "false", "null"].contains(&key) {
        return key.to_owned();
    }
    let mut quoted = String::from('\'');
    for c in key.chars() {
        match c {
            '\'' | '\\' => quoted.extend(['\\', c]),
            '\0'..' ' => quoted += Value::from(c.to_string()).to_string().trim_matches('"'),
            _ => quoted.push(c),
        }
    }
    quoted + "'"
}
