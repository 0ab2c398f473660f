//! What is left of a node for values of some types.

use super::Simplifier;
use crate::{
    analysis::Extent,
    ir::{Kinds, Node, NodeId},
};

impl Simplifier<'_> {
    /// A normal node that agrees with `node`, which is normal, on all values of these types.
    pub(super) fn assume(&mut self, node: NodeId, kinds: Kinds) -> NodeId {
        let target = self.target(node);
        let assumed = match self.assumed.get(&(target, kinds)) {
            Some(&known) => known,
            None => {
                let assumed = self.assume_anew(target, kinds);
                self.assumed.insert((target, kinds), assumed);
                self.assumed.entry((self.target(assumed), kinds)).or_insert(assumed);
                assumed
            }
        };
        if assumed == target {
            return node;
        }
        self.pass_label(node, assumed);
        assumed
    }

    fn assume_anew(&mut self, node: NodeId, kinds: Kinds) -> NodeId {
        if self.kinds(node).and(kinds) == Kinds::NONE {
            return self.add(Node::NEVER);
        }
        let operands = match &self.program[node] {
            Node::OfKind(own) if kinds.is_within(*own) => return self.add(Node::Any),
            Node::Unclaimed(_) => return node,
            other => other.operands(),
        };
        if !self.spend(operands.len()) {
            return node;
        }
        let (is_and, mut assumed) = (matches!(self.program[node], Node::And(_)), Vec::new());
        for &operand in &operands {
            // Without its type, an `And` of checks would become a union over all types again.
            let is_type_of_checks = is_and && matches!(self.node(operand), Node::OfKind(_));
            assumed.push(if is_type_of_checks { operand } else { self.assume(operand, kinds) });
        }
        match self.program[node] {
            Node::If { .. } => {
                let simpler = self.conditional(&assumed, kinds);
                if self.program[simpler] == self.program[node] { node } else { simpler }
            }
            _ if assumed == operands => node,
            _ => self.rebuilt(node, assumed),
        }
    }

    /// An `If` of normal `operands`, or something simpler that agrees with it on these types.
    pub(super) fn conditional(&mut self, operands: &[NodeId], kinds: Kinds) -> NodeId {
        let (test, then, otherwise) = (operands[0], operands[1], operands[2]);
        if self.covers(test, kinds) {
            return then;
        }
        if self.kinds(test).and(kinds) == Kinds::NONE {
            return otherwise;
        }
        match (self.covers(then, kinds), self.covers(otherwise, kinds)) {
            (true, true) => self.add(Node::Any),
            (false, true) if self.is_never(then) => self.not(test),
            (true, false) if self.is_never(otherwise) => test,
            _ => self.add(Node::If { test, then, otherwise }),
        }
    }

    /// The normal node for what the normal `node` does not match.
    pub(super) fn not(&mut self, node: NodeId) -> NodeId {
        let Extent { some, every } = self.survey().extent(node);
        match *self.node(node) {
            _ if some == every => self.add(Node::OfKind(Kinds::ALL.without(some))),
            Node::Not(inner) => inner,
            _ => self.add(Node::Not(node)),
        }
    }
}
