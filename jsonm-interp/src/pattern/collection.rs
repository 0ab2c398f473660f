//! Questions about the elements or members of a value as a whole.

use std::collections::{BTreeMap, HashSet};

use jsonm_parse::pattern::{Cover, Entry, NodeId, Number, Unclaimed};
use serde_json::Value;

use super::{
    fault::{Answer, Segment},
    judge::Judge,
    scalar::classify,
};

/// The node for each index of an array that is cut by position.
pub(super) fn by_index(entries: &[Entry]) -> impl Iterator<Item = NodeId> {
    let times = |entry: &Entry| entry.count.max.map_or(usize::MAX, |max| max as usize);
    entries.iter().flat_map(move |entry| std::iter::repeat_n(entry.node, times(entry)))
}

/// The index of the first element that equals an earlier one.
pub(super) fn first_repeat(items: &[Value]) -> Option<usize> {
    let mut seen = HashSet::new();
    items.iter().position(|item| !seen.insert(canonical(item)))
}

/// A text that two values share exactly if they are equal, with numbers compared by value.
fn canonical(value: &Value) -> String {
    match value {
        Value::Number(number) => match classify(number) {
            Some(Number::Integer(integer)) => integer.to_string(),
            Some(Number::Float(float)) if float.fract() == 0.0 => format!("{:.0}", float + 0.0),
            Some(Number::Float(float)) => format!("{float:e}"),
            None => number.to_string(),
        },
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(canonical)).join(","))
        }
        Value::Object(members) => {
            let sorted: BTreeMap<_, _> = members.iter().collect();
            let members = sorted.iter().map(|(key, value)| format!("{key:?}:{}", canonical(value)));
            format!("{{{}}}", Vec::from_iter(members).join(","))
        }
        _ => value.to_string(),
    }
}

/// The members or elements of `value` that no claim accounts for.
pub(super) fn unclaimed<'v>(
    judge: &mut Judge,
    unclaimed: &Unclaimed,
    value: &'v Value,
) -> Answer<Vec<(Segment<'v>, &'v Value)>> {
    let mut left: Vec<_> = match value {
        Value::Array(items) => (0..).map(Segment::Index).zip(items).collect(),
        Value::Object(members) => members.iter().map(|(key, it)| (Segment::Key(key), it)).collect(),
        _ => Vec::new(),
    };
    for claim in &unclaimed.claims {
        if !judge.matches(claim.when, value)? {
            continue;
        }
        for (segment, child) in std::mem::take(&mut left) {
            let is_covered = match (claim.covers, segment) {
                (Cover::Keys(test), Segment::Key(key)) => judge.key_matches(test, key, child)?,
                (Cover::First(count), Segment::Index(index)) => index < count as usize,
                (Cover::Elements(test), Segment::Index(_)) => judge.matches(test, child)?,
                _ => false,
            };
            left.extend((!is_covered).then_some((segment, child)));
        }
    }
    Ok(left)
}
