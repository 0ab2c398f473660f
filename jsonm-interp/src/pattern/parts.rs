//! Lays an array or object beside its pattern, one level deep: which child was meant for which
//! node, and what is missing or left over. If it does not match, at least one part says so.

use jsonm_parse::{
    pattern::{Array, Entry, Group, Node, NodeId, Object, Presence, StringTest},
    quoted,
};
use serde_json::{Map, Value};

use super::{
    fault::{Answer, Step},
    groups,
    interleave::Dealer,
    judge::Judge,
    lane,
};

pub(super) enum Part<'a> {
    /// The child should match one of the nodes, and may well do.
    Child(Step<'a>, Vec<NodeId>, &'a Value),
    /// The key should be there, with a value that matches the node.
    Missing(&'a str, NodeId),
    /// The key should not be there.
    Unexpected(&'a str),
    /// Something else was expected at this place.
    Misfit(Step<'a>, String),
}

/// The parts of `value` if it has the type of the container `node`, and none if not.
pub(super) fn parts<'a>(
    judge: &mut Judge<'a>,
    node: NodeId,
    value: &'a Value,
) -> Answer<Vec<Part<'a>>> {
    match (&judge.program[node], value) {
        (Node::Array(array), Value::Array(items)) => of_array(judge, node, array, items),
        (Node::Object(object), Value::Object(members)) => of_object(judge, node, object, members),
        (Node::Groups(groups), Value::Object(members)) => of_groups(judge, groups, members),
        _ => Ok(Vec::new()),
    }
}

fn of_object<'a>(
    judge: &Judge<'a>,
    node: NodeId,
    object: &'a Object,
    members: &'a Map<String, Value>,
) -> Answer<Vec<Part<'a>>> {
    let mut parts = Vec::new();
    for (key, value) in members {
        let test = match judge.matcher.fields.get(&(node, key)) {
            Some(field) => (field.presence != Presence::Forbidden).then_some(field.value),
            None => judge.rule(object, key, value)?,
        };
        parts.push(match test {
            Some(test) => Part::Child(Step::Key(key), vec![test], value),
            None => Part::Unexpected(key),
        });
    }
    let required = object.fields.iter().filter(|field| field.presence == Presence::Required);
    let missing = required.filter(|field| !members.contains_key(&field.key));
    parts.extend(missing.map(|field| Part::Missing(&field.key, field.value)));
    Ok(parts)
}

fn of_groups<'a>(
    judge: &mut Judge<'a>,
    groups: &'a [Group],
    members: &'a Map<String, Value>,
) -> Answer<Vec<Part<'a>>> {
    let assignment = groups::assign(judge, groups, members)?;
    let mut parts = Vec::new();
    for ((key, value), owner) in members.iter().zip(&assignment.owners) {
        let candidates = owner.map_or(groups, |owner| &groups[owner..=owner]);
        let mut tests = Vec::new();
        for pair in candidates.iter().flat_map(Group::pairs) {
            if judge.matcher.passes(&pair.key, key, value)?
                && judge.matches(pair.value, value)? == owner.is_some()
            {
                tests.push(pair.value);
            }
        }
        parts.push(match tests.is_empty() {
            true => Part::Unexpected(key),
            false => Part::Child(Step::Key(key), tests, value),
        });
    }
    for group in assignment.short_groups() {
        let test = group.first.value;
        if let (StringTest::Literal(key), [], 1) =
            (&group.first.key, &group.rest[..], group.count.min)
        {
            let Some(value) = members.get(key) else {
                parts.push(Part::Missing(key, test));
                continue;
            };
            if !judge.matches(test, value)? {
                parts.push(Part::Child(Step::Key(key), vec![test], value));
                continue;
            }
        }
        parts.push(Part::Misfit(Step::Here, wanted_members(judge, group)));
    }
    Ok(parts)
}

fn wanted_members(judge: &Judge, group: &Group) -> String {
    let members = match group.count.min {
        1 => "a member".to_owned(),
        min => format!("{min} members"),
    };
    let (key, value) = (group.first.key.describe(), judge.program.describe(group.first.value));
    match group.rest[..] {
        [] => format!("{members} whose key is {key} and whose value is {value}"),
        _ => format!("{members} for the group whose first key is {key}"),
    }
}

fn of_array<'a>(
    judge: &mut Judge<'a>,
    node: NodeId,
    array: &Array,
    items: &'a [Value],
) -> Answer<Vec<Part<'a>>> {
    let length_fits = array.possible_lengths().is_some_and(|count| count.contains(items.len()));
    let mut parts = match &array.lanes[..] {
        [entries] if entries.iter().filter(|entry| varies(entry)).count() <= 1 => {
            by_position(entries, items)
        }
        _ if !length_fits => Vec::new(),
        [entries] => furthest_in_lane(judge, entries, items)?.into_iter().collect(),
        lanes => furthest_in_interleave(judge, lanes, items)?.into_iter().collect(),
    };
    if !length_fits {
        parts.insert(0, Part::Misfit(Step::Here, judge.program.describe(node)));
    }
    Ok(parts)
}

fn varies(entry: &Entry) -> bool {
    entry.count.max != Some(entry.count.min)
}

/// With at most one run whose length varies, the array's length decides the cut.
fn by_position<'a>(entries: &[Entry], items: &'a [Value]) -> Vec<Part<'a>> {
    let spare = entries
        .iter()
        .fold(items.len(), |left, entry| left.saturating_sub(entry.count.min as usize));
    let nodes = entries.iter().flat_map(|entry| {
        let most = entry.count.max.map_or(usize::MAX, |max| max as usize);
        std::iter::repeat_n(entry.node, most.min(spare.saturating_add(entry.count.min as usize)))
    });
    let child = |(index, (node, item))| Part::Child(Step::Index(index), vec![node], item);
    nodes.zip(items).enumerate().map(child).collect()
}

/// Why the cut that gets furthest gets no further.
fn furthest_in_lane<'a>(
    judge: &mut Judge,
    entries: &[Entry],
    items: &'a [Value],
) -> Answer<Option<Part<'a>>> {
    let mut taken = 0;
    let mut rejections = Vec::new();
    let fits = lane::fits(entries, items.len(), |node, index| {
        let matches = judge.matches(node, &items[index])?;
        if matches && index >= taken {
            taken = index + 1;
        } else if index >= taken {
            rejections.push((index, node));
        }
        Ok(matches)
    })?;
    let nodes = rejections.iter().filter(|(index, _)| *index == taken).map(|(_, node)| *node);
    Ok((!fits).then(|| stuck(items, taken, nodes.collect(), "the end of the array")))
}

fn furthest_in_interleave<'a>(
    judge: &mut Judge,
    lanes: &[Vec<Entry>],
    items: &'a [Value],
) -> Answer<Option<Part<'a>>> {
    let dealer = Dealer::run(judge, lanes, items)?;
    let mut nodes: Vec<_> = lanes.iter().flatten().map(|entry| entry.node).collect();
    if let Some(item) = items.get(dealer.dealt())
        && judge.matches_any(&nodes, item)?
    {
        nodes.clear();
    }
    let otherwise = "an element that one of the interleaved arrays can take next";
    Ok(dealer.end().is_none().then(|| stuck(items, dealer.dealt(), nodes, otherwise)))
}

/// The part for an array that fits no further than `index`, where `nodes` reject the element.
fn stuck<'a>(items: &'a [Value], index: usize, nodes: Vec<NodeId>, otherwise: &str) -> Part<'a> {
    match items.get(index) {
        None => Part::Misfit(Step::Here, "more elements".to_owned()),
        Some(_) if nodes.is_empty() => Part::Misfit(Step::Index(index), otherwise.to_owned()),
        Some(item) => Part::Child(Step::Index(index), nodes, item),
    }
}

/// What the object `node` expects in place of `key`.
pub(super) fn instead_of(judge: &Judge, node: NodeId, key: &str) -> String {
    const SHOWN: usize = 8;

    let Node::Object(object) = &judge.program[node] else {
        return "a key that the pattern has room for".to_owned();
    };
    if judge.names(node, key) {
        return format!("an object without the key {}", quoted(key));
    }
    let fields = object.fields.iter().filter(|field| field.presence != Presence::Forbidden);
    let regexes = object.rules.iter().filter_map(|rule| rule.key.clone());
    let keys = fields.map(|field| quoted(&field.key));
    let keys = keys.chain(regexes.map(|regex| StringTest::Regex(regex).describe()));
    match &keys.take(SHOWN + 1).collect::<Vec<_>>()[..] {
        [] => "an empty object".to_owned(),
        keys if keys.len() > SHOWN => "a key that the pattern names".to_owned(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}
