//! Proves that all that matches one node matches another, so that the second need not be checked.

use super::{Simplifier, object::wildcard};
use crate::ir::{Count, Field, Node, NodeId, Presence};

/// How far a proof looks into nodes.
const MAX_DEPTH: usize = 6;

impl Simplifier<'_> {
    /// Whether every value that matches `known` is sure to match `node`.
    pub(super) fn implies(&mut self, known: NodeId, node: NodeId) -> bool {
        self.implies_within(known, node, MAX_DEPTH)
    }

    fn implies_within(&mut self, known: NodeId, node: NodeId, depth: usize) -> bool {
        let kinds = self.kinds(known);
        if self.target(known) == self.target(node) || self.covers(node, kinds) {
            return true;
        }
        let parts = self.node(node).operands();
        let Some(depth) = depth.checked_sub(1).filter(|_| self.spend_on_proof(1 + parts.len()))
        else {
            return false;
        };
        match self.node(node) {
            Node::And(_) => parts.into_iter().all(|it| self.implies_within(known, it, depth)),
            Node::Or(_) => parts.into_iter().any(|it| self.implies_within(known, it, depth)),
            Node::Object(object) if self.object(known).is_some() => {
                let is_open = object.rules.len() == 1
                    && wildcard(&object.rules).is_some_and(|rule| self.is_any(rule.value));
                let fields = object.fields.clone();
                (is_open && object.size == Count::ANY && self.spend_on_proof(fields.len()))
                    && fields.iter().all(|field| self.implies_field(known, field, depth))
            }
            _ => false,
        }
    }

    fn implies_field(&mut self, object: NodeId, field: &Field, depth: usize) -> bool {
        match (self.field(object, &field.key), field.presence) {
            (Some((Presence::Forbidden, _)), presence) => presence != Presence::Required,
            (Some((Presence::Required, value)), Presence::Required)
            | (Some((_, value)), Presence::Optional) => {
                self.implies_within(value, field.value, depth)
            }
            (None, Presence::Optional) => self.is_any(field.value),
            (_, Presence::Required | Presence::Forbidden) => false,
        }
    }
}
