//! Defs that must contain themselves, such as `def List = { "next": List };`. No document is that
//! deep, so nothing matches them.

use std::collections::{HashMap, HashSet};

use super::written::def_name;
use crate::{
    Diagnostic,
    ir::{Node, NodeId, Program},
    words::code,
};

/// One warning for each cycle among `nodes` that has no way out.
pub(super) fn defs(program: &Program, nodes: &[NodeId]) -> Vec<Diagnostic> {
    let endless = endless_nodes(program, nodes);
    let mut found = Vec::new();
    let mut visited = HashSet::new();
    for &start in nodes.iter().filter(|node| endless.contains(node)) {
        let mut path = Vec::new();
        let mut node = start;
        while visited.insert(node) {
            path.push(node);
            node = needs(program, node).into_iter().find(|it| endless.contains(it)).unwrap_or(node);
        }
        // If the walk met an earlier one instead of itself, that one has reported the cycle.
        let mut cycle = path.into_iter().skip_while(|&it| it != node);
        if let Some((reference, name)) = cycle.find_map(|it| Some((it, def_name(program, it)?))) {
            let message =
                format!("nothing can match this: each {} must contain another", code(name));
            let help = "let the recursion end, with an optional key, `| null` or `(…)*`";
            found.push(program.origin(reference).diagnostic(message).with_help(help));
        }
    }
    found
}

/// Starts from the nodes that need nothing, and returns those that this never gets to.
fn endless_nodes(program: &Program, nodes: &[NodeId]) -> HashSet<NodeId> {
    let mut users = HashMap::<_, Vec<_>>::new();
    let mut waiting = HashMap::new();
    let mut finite = Vec::new();
    for &node in nodes {
        let needed = needs(program, node);
        match needed.len() {
            0 => finite.push(node),
            _ if matches!(program[node], Node::Or(_)) => _ = waiting.insert(node, 1),
            all => _ = waiting.insert(node, all),
        }
        needed.into_iter().for_each(|it| users.entry(it).or_default().push(node));
    }
    while let Some(node) = finite.pop() {
        for user in users.remove(&node).unwrap_or_default() {
            let Some(count) = waiting.get_mut(&user) else { continue };
            *count -= 1;
            if *count == 0 {
                waiting.remove(&user);
                finite.push(user);
            }
        }
    }
    waiting.into_keys().collect()
}

/// The nodes that must all match something if `node` is to, or for a union one of them.
fn needs(program: &Program, node: NodeId) -> Vec<NodeId> {
    match &program[node] {
        Node::Ref(def) => vec![program[*def].body],
        Node::Object(object) => object.required().map(|field| field.value).collect(),
        Node::Array(array) => {
            array.entries().filter(|it| it.count.min > 0).map(|it| it.node).collect()
        }
        it @ (Node::Or(_) | Node::And(_) | Node::Capture(..) | Node::Custom(_)) => it.children(),
        // To need nothing is the safe guess.
        _ => Vec::new(),
    }
}
