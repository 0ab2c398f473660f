//! Makes a document valid if it is so under any reading of OpenAPI, and changes no type.
//!
//! Types come from the usual, lenient reading. Where a `oneOf`, a `not` or an `if` could make that
//! refuse more than a stricter one, the position gets the stricter ones as further ways to match.

use std::collections::{BTreeMap, HashMap};

use super::{Simplifier, readings::Copier};
use crate::ir::{Node, NodeId, Position, Program, walk};

/// Notes what the positions among `used` must match too. The nodes that were written are still there,
/// and `before_naming` has the old form of each one that was rewritten in place.
pub(super) fn note_owed(
    simplifier: &mut Simplifier,
    used: &[NodeId],
    mut before_naming: HashMap<NodeId, Node>,
) {
    follow_normals(simplifier);
    let Simplifier { program, normals, written_branches, .. } = simplifier;
    if program.readings.leniencies.is_empty() {
        return;
    }
    let defs = program.schema_defs();
    let mut positions: Vec<_> = defs.map(|(id, def)| (Position::Def(id), def.body)).collect();
    for node in used.iter().map(|&node| &program[node]) {
        let operands = node.operands();
        let inner = node.children().into_iter().filter(|it| !operands.contains(it));
        positions.extend(inner.map(|written| (Position::Child(normals[&written]), written)));
    }

    // A node that was rewritten in place may contain itself, and a copy of it would never end.
    let mut swap = |program: &mut Program| {
        for (id, node) in &mut before_naming {
            *node = program.replace(*id, node.clone());
        }
    };
    swap(program);
    let mut copier = Copier::new(program);
    for (position, written) in positions {
        let (typed, readings) = (normals[&written], copier.readings(written));
        if readings.is_empty() || matches!(copier.program[written], Node::Ref(_)) {
            continue;
        }
        // A def is widened for itself.
        let def = if let Node::Ref(def) = copier.program[typed] { Some(def) } else { None };
        let gains_null = copier.gains_null(written)
            && !def.is_some_and(|def| copier.gains_null(copier.program[def].body));

        let null = gains_null.then(|| copier.program.push_for(written, Node::Null));
        let mut others = Vec::from_iter(null);
        // If simplifying has shown that branches exclude one another, stricter ones do too.
        let inverting = inverting_operators(copier.program, normals, typed);
        if def.is_none() && !inverting.is_empty() {
            others.extend(readings.iter().map(|&reading| copier.copy(written, reading)));
        }
        for operator in inverting {
            let Node::One(branches) = copier.program[operator].clone() else { continue };
            for branch in branches {
                let Some(&written) = written_branches.get(&branch) else { continue };
                if !copier.program.readings.stricter.contains_key(&branch) {
                    let stricter =
                        readings.iter().map(|&reading| copier.copy(written, reading)).collect();
                    copier.program.readings.stricter.insert(branch, stricter);
                }
            }
        }
        copier.program.readings.owed.extend(others.into_iter().map(|other| (position, other)));
    }
    swap(program);
    program.readings.leniencies.clear();
}

/// Keeps what an earlier round of simplifying noted.
fn follow_normals(Simplifier { program, normals, written_branches, .. }: &mut Simplifier) {
    let readings = &mut program.readings;
    for (position, _) in &mut readings.owed {
        if let Position::Child(node) = position {
            *node = normals.get(node).copied().unwrap_or(*node);
        }
    }
    let inherited = |(&heir, written)| Some((heir, readings.stricter.get(written)?.clone()));
    let heirs: Vec<_> = written_branches.iter().filter_map(inherited).collect();
    readings.stricter.extend(heirs);
}

/// The operators that test the same value for the normal node `typed`, and invert some of their parts.
fn inverting_operators(
    program: &Program,
    normals: &HashMap<NodeId, NodeId>,
    typed: NodeId,
) -> Vec<NodeId> {
    let normal = |node| normals.get(&node).copied().unwrap_or(node);
    let next = |node| program.below(node, Node::operands).into_iter().map(normal).collect();
    walk([typed], next).filter(|&node| !program[node].inverted().is_empty()).collect()
}

/// Puts a [`Node::Widened`] at each position that is owed one.
pub(super) fn pay_owed(program: &mut Program) {
    let mut owed = BTreeMap::<_, Vec<_>>::new();
    for (position, other) in std::mem::take(&mut program.readings.owed) {
        let others = owed.entry(position).or_default();
        others.extend((!others.contains(&other)).then_some(other));
    }
    for (&position, others) in &owed {
        let node = match position {
            Position::Def(def) => program[def].body,
            // A child that was also the body of a def has become a ref to it.
            Position::Child(node) => match program[node] {
                Node::Ref(def) if owed.contains_key(&Position::Def(def)) => continue,
                _ => node,
            },
        };
        let also = program.push_for(node, Node::Or(others.clone()));
        program.wrap(node, |typed| Node::Widened { typed, also });
    }
}
