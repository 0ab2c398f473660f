//! What errors say was expected, where that takes more than [describing](Program::describe) a node.
//! Generated code and the interpreter both take their words from here.

use super::{Count, Cut, Entry, Group, Node, NodeId, Object, Program, StringTest, Tag};
use crate::quoted;

/// The most alternatives, keys or entries that a message lists.
const MAX_LISTED: usize = 8;

/// For a value that `node` refuses as a whole.
pub fn expected(program: &Program, node: NodeId) -> String {
    let whole = program.describe(node);
    let array = match &program[node] {
        Node::Array(array) => array,
        // A wrong size has words of its own.
        Node::Object(_) => return "an object".to_owned(),
        _ => return whole,
    };
    let is_tuple = array.lanes.len() == 1 && array.entries().all(|it| it.count == Count::ONE);
    if is_tuple || array.entries().count() < 2 || array.cut == Cut::Positional {
        return whole;
    }
    let entry = |entry: &Entry| program.describe(entry.node) + &times(entry.count);
    let lanes = array.lanes.iter().filter(|lane| !lane.is_empty());
    let lanes = lanes.map(|lane| listed(lane.iter().map(entry), ", then ", ", then "));
    format!("{whole} with {}", listed(lanes, ", interleaved with ", ", interleaved with "))
}

/// What follows the words for an entry with this `count`.
fn times(count: Count) -> String {
    match (count.min, count.max) {
        (1, Some(1)) => String::new(),
        (0, None) => " (any number of times)".to_owned(),
        (0, Some(1)) => " (at most once)".to_owned(),
        (1, None) => " (at least once)".to_owned(),
        (min, None) => format!(" (at least {min} times)"),
        (min, Some(max)) if min == max => format!(" ({min} times)"),
        (min, Some(max)) => format!(" ({min} to {max} times)"),
    }
}

/// In place of a key that no member of `object` takes.
pub fn allowed_keys(object: &Object) -> String {
    let names = object.allowed().map(|field| quoted(&field.key));
    let regexes = object.rules.iter().filter_map(|rule| rule.key.clone());
    let regexes = regexes.map(|it| StringTest::Regex(it).describe());
    let keys = listed(names.chain(regexes), ", ", " or ");
    if keys.is_empty() { "an empty object".to_owned() } else { keys }
}

/// In place of a forbidden key.
pub const NO_SUCH_KEY: &str = "an object without it";

/// In place of an unknown tag.
pub fn tags<'t>(tags: impl Iterator<Item = &'t Tag>) -> String {
    let show = |tag: &Tag| match tag {
        Tag::String(text) => quoted(text),
        Tag::Integer(integer) => integer.to_string(),
        Tag::Bool(flag) => flag.to_string(),
    };
    listed(tags.map(show), ", ", " or ")
}

/// For an object that has too few members for `group`.
pub fn enough_members(program: &Program, group: &Group) -> String {
    let (min, key, value) =
        (group.count.min, group.first.key.describe(), program.describe(group.first.value));
    let members = if min == 1 { "member" } else { "members" };
    let more = if !group.rest.is_empty() { ", or as the rest of its group allows" } else { "" };
    format!(
        "an object with at least {min} {members} whose key is {key} and whose value is {value}{more}"
    )
}

/// The first few of `items`, with `joint` between them and `last_joint` before the last.
pub fn listed(items: impl Iterator<Item = String>, joint: &str, last_joint: &str) -> String {
    let mut items: Vec<_> = items.take(MAX_LISTED + 1).collect();
    if let Some(excess) = items.get_mut(MAX_LISTED) {
        *excess = "another that the pattern lists".to_owned();
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{}{last_joint}{last}", others.join(joint)),
        _ => items.concat(),
    }
}
