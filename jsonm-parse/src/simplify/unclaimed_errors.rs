//! Keeps a union that fails from being reported again as members that nothing evaluates.

use crate::ir::{Claim, Node, NodeId, Program};

/// Makes every conditional claim hold for a value that fails the unions and conditions beside it.
/// Such a value does not match in any case, so only its errors change.
pub(super) fn spare_claimed(program: &mut Program) {
    for whole in program.node_ids() {
        let Node::And(parts) = &program[whole] else { continue };
        let is_logic = |&part: &NodeId| {
            let node = &program[program.resolve(part)];
            matches!(node, Node::Or(_) | Node::One(_) | Node::And(_) | Node::If { .. })
        };
        let (mut parts, logic) =
            (parts.clone(), Vec::from_iter(parts.iter().copied().filter(is_logic)));
        for part in parts.iter_mut().filter(|_| !logic.is_empty()) {
            let Node::Unclaimed(mut unclaimed) = program[*part].clone() else { continue };
            let all = program.push_for(*part, Node::And(logic.clone()));
            let when = program.push_for(*part, Node::Not(all));
            let conditional =
                unclaimed.claims.iter().filter(|claim| program[claim.when] != Node::Any);
            let spared = Vec::from_iter(conditional.map(|claim| Claim { when, ..*claim }));
            unclaimed.claims.extend(spared);
            *part = program.push_for(*part, Node::Unclaimed(unclaimed));
        }
        program.replace(whole, Node::And(parts));
    }
}
