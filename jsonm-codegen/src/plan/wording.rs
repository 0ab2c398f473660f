//! What errors say was expected, where that takes more than a description of one node.

use std::collections::HashSet;

use jsonm_parse::{
    pattern::{Count, Entry, Node, NodeId, Presence, Program},
    quoted,
};

use super::{
    check::{Checks, Group, Object},
    dispatch::Tag,
};

/// The most alternatives, keys or entries that a message lists.
const MAX_LISTED: usize = 8;
/// The most keys by which documentation describes an object.
const MAX_NAMED: usize = 3;

/// For a value that `node` refuses as a whole.
pub(crate) fn expected(program: &Program, node: NodeId) -> String {
    let whole = program.describe(node);
    let Node::Array(array) = &program[node] else { return whole };
    let entries = || array.lanes.iter().flatten();
    if entries().count() < 2
        || (array.lanes.len() == 1 && entries().all(|it| it.count == Count::ONE))
    {
        return whole;
    }
    let entry = |entry: &Entry| match times(entry.count) {
        Some(times) => format!("{} ({times})", program.describe(entry.node)),
        None => program.describe(entry.node),
    };
    let lanes = array.lanes.iter().filter(|lane| !lane.is_empty());
    let lanes = lanes.map(|lane| listed(lane.iter().map(entry), ", then ", ", then "));
    format!("{whole} with {}", listed(lanes, ", interleaved with ", ", interleaved with "))
}

fn times(count: Count) -> Option<String> {
    Some(match (count.min, count.max) {
        (1, Some(1)) => return None,
        (0, None) => "any number of times".to_owned(),
        (0, Some(1)) => "at most once".to_owned(),
        (1, None) => "at least once".to_owned(),
        (min, None) => format!("at least {min} times"),
        (min, Some(max)) if min == max => format!("{min} times"),
        (min, Some(max)) => format!("{min} to {max} times"),
    })
}

/// In place of a key that no member of `object` takes.
pub(crate) fn allowed_keys(object: &Object) -> String {
    let fields = object.fields.iter().filter(|field| field.presence != Presence::Forbidden);
    let names = fields.map(|field| quoted(&field.key));
    let regexes = object.rules.iter().filter_map(|rule| rule.0.clone());
    let regexes = regexes.map(|it| jsonm_parse::pattern::StringTest::Regex(it).describe());
    match listed(names.chain(regexes), ", ", " or ") {
        none if none.is_empty() => "an empty object".to_owned(),
        keys => keys,
    }
}

/// For the documentation of a struct: its fixed values, which it does not store, or else its keys.
pub(crate) fn object(checks: &Checks, object: &Object) -> String {
    let fields = || object.fields.iter().filter(|field| field.presence != Presence::Forbidden);
    let fixed = fields()
        .filter(|it| it.presence == Presence::Required && checks.literal(it.check).is_some())
        .map(|field| format!("{} is {}", quoted(&field.key), checks.expected(field.check)));
    let fixed = listed(fixed, ", ", " and ");
    let mut keys: Vec<_> = fields().take(MAX_NAMED).map(|field| quoted(&field.key)).collect();
    if !keys.is_empty() && (fields().count() > MAX_NAMED || !object.rules.is_empty()) {
        keys.push("other keys".to_owned());
    }
    match listed(keys.into_iter(), ", ", " and ") {
        _ if !fixed.is_empty() => format!("an object whose {fixed}"),
        keys if !keys.is_empty() => format!("an object with {keys}"),
        _ if object.rules.is_empty() => "an empty object".to_owned(),
        _ => "an object".to_owned(),
    }
}

/// For one of several things, each named once.
pub(crate) fn any_of(phrases: impl Iterator<Item = String>) -> String {
    let mut seen = HashSet::new();
    listed(phrases.filter(|phrase| seen.insert(phrase.clone())), ", ", " or ")
}

/// In place of a forbidden key.
pub(crate) const NO_SUCH_KEY: &str = "an object without it";

/// In place of an unknown tag.
pub(crate) fn tags<'t>(tags: impl Iterator<Item = &'t Tag>) -> String {
    let show = |tag: &Tag| match tag {
        Tag::String(text) => quoted(text),
        Tag::Integer(integer) => integer.to_string(),
        Tag::Bool(flag) => flag.to_string(),
    };
    listed(tags.map(show), ", ", " or ")
}

/// For an object that has too few members for `group`.
pub(crate) fn enough_members(checks: &Checks, group: &Group) -> String {
    let (_, key, value) = &group.pairs[0];
    let (min, key, value) = (group.count.min, key.describe(), checks.expected(*value));
    let members = if min == 1 { "member" } else { "members" };
    let more = if group.pairs.len() > 1 { ", or as the rest of its group allows" } else { "" };
    format!(
        "an object with at least {min} {members} whose key is {key} and whose value is {value}{more}"
    )
}

fn listed(items: impl Iterator<Item = String>, joint: &str, last_joint: &str) -> String {
    let mut items: Vec<_> = items.take(MAX_LISTED + 1).collect();
    if let Some(excess) = items.get_mut(MAX_LISTED) {
        *excess = "another that the pattern lists".to_owned();
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{}{last_joint}{last}", others.join(joint)),
        _ => items.concat(),
    }
}
