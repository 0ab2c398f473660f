//! Replaces each `{...Name, "k": P}` by the object that it stands for.

use std::{
    collections::{HashMap, HashSet},
    hash::Hash,
};

use crate::{
    Diagnostic,
    ir::{Node, NodeId, Object, Program},
    limits::MAX_SPREAD_MEMBERS,
    words::code,
};

/// Expands the spreads among `nodes`, in which each stands after the defs that it spreads.
pub(super) fn expand(program: &mut Program, nodes: &[NodeId]) -> Result<(), Diagnostic> {
    let mut copied = 0;
    for &node in nodes {
        let Node::Spread(parts, size) = &program[node] else { continue };
        let objects: Vec<_> =
            parts.iter().map(|&part| object(program, part)).collect::<Result<_, _>>()?;
        copied += objects.iter().map(|it| it.fields.len() + it.rules.len()).sum::<usize>();
        if copied > MAX_SPREAD_MEMBERS {
            return Err(program.origin(node).diagnostic(format!(
                "the spreads of this file copy more than the limit of {MAX_SPREAD_MEMBERS} members"
            )));
        }
        let fields = latest(objects.iter().flat_map(|it| &it.fields), |field| &field.key);
        let mut rules = latest(objects.iter().flat_map(|it| &it.rules), |rule| &rule.key);
        rules.sort_by_key(|rule| rule.key.is_none());
        let expanded = Node::Object(Object { fields, rules, size: *size });
        let kept: HashSet<_> = expanded.children().into_iter().collect();
        let mut own_values = parts.iter().flat_map(|&part| program[part].children());
        if let Some(lost) = own_values.find(|it| !kept.contains(it) && has_capture(program, *it)) {
            let message = "a later member replaces this one, so its capture would never be bound";
            return Err(program.origin(lost).diagnostic(message).with_help("put the spread first"));
        }
        program.nodes[node.0 as usize] = expanded;
    }
    Ok(())
}

fn object(program: &Program, part: NodeId) -> Result<&Object, Diagnostic> {
    if let Node::Object(object) = &program[program.resolve(part)] {
        return Ok(object);
    }
    let name = if let Node::Ref(def) = program[part] { &program[def].name } else { "this" };
    let message = format!("{} cannot be spread, since it is not a plain object", code(name));
    let help = "only a def of the form `{…}` has members to copy; `&` joins other patterns";
    Err(program.origin(part).diagnostic(message).with_help(help))
}

fn has_capture(program: &Program, node: NodeId) -> bool {
    let (mut pending, mut seen) = (vec![node], HashSet::new());
    while let Some(node) = pending.pop() {
        if matches!(program[node], Node::Capture(..)) {
            return true;
        }
        pending.extend(program[node].children().into_iter().filter(|&child| seen.insert(child)));
    }
    false
}

/// The last member for each key, in the position of the first.
fn latest<'a, T: Clone + 'a, K: Hash + Eq>(
    members: impl Iterator<Item = &'a T>,
    key: impl Fn(&'a T) -> K,
) -> Vec<T> {
    let (mut kept, mut positions) = (Vec::new(), HashMap::new());
    for member in members {
        let position = *positions.entry(key(member)).or_insert(kept.len());
        match kept.get_mut(position) {
            Some(earlier) => *earlier = member,
            None => kept.push(member),
        }
    }
    kept.into_iter().cloned().collect()
}
