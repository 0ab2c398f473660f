//! Replaces each `{...Name, "k": P}` by the object that it stands for.

use std::collections::HashSet;

use super::Checked;
use crate::{
    ir::{Node, NodeId, Object, Program, latest, walk},
    limits::MAX_SPREAD_MEMBERS,
    words::code,
};

/// Expands `spreads`, in which each stands after the defs that it spreads.
pub(super) fn expand(program: &mut Program, spreads: &[NodeId]) -> Checked {
    let mut copied = 0;
    for &node in spreads {
        let parts = program[node].operands();
        let objects = parts.iter().map(|&it| object(program, it)).collect::<Checked<Vec<_>>>()?;
        copied += objects.iter().map(|it| it.fields.len() + it.rules.len()).sum::<usize>();
        if copied > MAX_SPREAD_MEMBERS {
            return Err(program.origin(node).diagnostic(format!(
                "the spreads of this file copy more than the limit of {MAX_SPREAD_MEMBERS} members"
            )));
        }
        let own_values = Vec::from_iter(parts.iter().flat_map(|&part| program[part].children()));
        let fields = objects.iter().flat_map(|it| it.fields.clone()).collect();
        let rules = latest(objects.iter().flat_map(|it| it.rules.clone()).collect(), |it| &it.key);
        let size = objects[objects.len() - 1].size;
        program.replace(node, Node::Object(Object { fields, rules, size }));
        let kept = HashSet::<_>::from_iter(program[node].children());
        let mut replaced = own_values.into_iter().filter(|it| !kept.contains(it));
        if let Some(lost) = replaced.find(|&it| has_capture(program, it)) {
            let message = "a later member replaces this one, so its capture would never be bound";
            return Err(program.origin(lost).diagnostic(message).with_help("put the spread first"));
        }
    }
    Ok(())
}

fn object(program: &Program, part: NodeId) -> Checked<&Object> {
    if let Node::Object(object) = &program[program.resolve(part)] {
        return Ok(object);
    }
    let name = if let Node::Ref(def) = program[part] { &program[def].name } else { "this" };
    let message = format!("{} cannot be spread, since it is not a plain object", code(name));
    let help = "only a def of the form `{…}` has members to copy; `&` joins other patterns";
    Err(program.origin(part).diagnostic(message).with_help(help))
}

fn has_capture(program: &Program, node: NodeId) -> bool {
    walk([node], |it| program[it].children()).any(|it| matches!(program[it], Node::Capture(..)))
}
