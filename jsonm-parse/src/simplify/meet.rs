//! The intersection of normal nodes.

use std::collections::HashSet;

use itertools::Itertools;

use super::Simplifier;
use crate::ir::{Kind, Kinds, Node, NodeId};

/// The parts of an intersection whose values have one type.
#[derive(Default)]
pub(super) struct Parts {
    /// Scalar tests, arrays or objects.
    pub leaves: Vec<NodeId>,
    /// `Or` and `One`.
    pub unions: Vec<NodeId>,
    /// What gives no Rust type, such as `If` and `Not`.
    pub checks: Vec<NodeId>,
}

impl Simplifier<'_> {
    /// The normal node for what all of `parts`, which are normal, match.
    pub(super) fn meet(&mut self, parts: &[NodeId]) -> NodeId {
        let parts = parts.iter().copied().filter(|&part| !self.is_any(part));
        let parts = parts.unique_by(|&part| self.target(part)).collect_vec();
        let kinds = parts.iter().fold(Kinds::ALL, |kinds, &part| kinds.and(self.kinds(part)));
        if kinds == Kinds::NONE {
            return self.add(Node::NEVER);
        }
        if parts.len() < 2 || !self.spend(parts.len()) {
            return self.and(parts, &[]);
        }
        let key: Vec<_> = parts.iter().map(|&part| self.target(part)).collect();
        let met = match (self.meets.get(&key), kinds.only()) {
            (Some(&known), _) => known,
            (None, Some(kind)) => self.meet_of_kind(&parts, kind),
            (None, None) => self.meet_by_kind(&parts, kinds),
        };
        self.meets.insert(key, met);
        // A part that says it all keeps its name.
        parts.into_iter().find(|&part| self.target(part) == self.target(met)).unwrap_or(met)
    }

    /// An `And` of `parts`, or one of `originals` that is the same.
    pub(super) fn and(&mut self, parts: Vec<NodeId>, originals: &[NodeId]) -> NodeId {
        match parts[..] {
            [] => self.add(Node::Any),
            [only] => only,
            _ if parts.iter().any(|&part| self.is_never(part)) => self.add(Node::NEVER),
            _ => {
                let flat = parts.into_iter().flat_map(|part| match &self.program[part] {
                    Node::And(inner) if self.budget > 0 => inner.clone(),
                    _ => vec![part],
                });
                self.reuse(Node::And(flat.collect()), originals)
            }
        }
    }

    /// Intersects for each of several types in turn.
    fn meet_by_kind(&mut self, parts: &[NodeId], kinds: Kinds) -> NodeId {
        let telling: Vec<_> = parts.iter().copied().filter(|&it| !self.covers(it, kinds)).collect();
        if let [only] = telling[..]
            && self.kinds(only) == kinds
            && matches!(self.node(only), Node::Or(branches) | Node::One(branches)
                if !branches.iter().any(|&it| matches!(self.node(it), Node::OfKind(_))))
        {
            return only;
        }
        let mut order: Vec<_> = kinds.iter().collect();
        order.rotate_left(kinds.has(Kind::Null).into());
        let branches = order.into_iter().map(|kind| self.meet_of_kind(parts, kind)).collect();
        self.any_of(branches)
    }

    /// What all of `parts` match among the values of one type.
    pub(super) fn meet_of_kind(&mut self, originals: &[NodeId], kind: Kind) -> NodeId {
        let mut parts = Parts::default();
        if !self.sort(originals, kind, &mut parts) {
            return self.add(Node::NEVER);
        }
        let Parts { leaves, unions, checks } = &parts;
        let conjuncts = match kind {
            _ if leaves.is_empty() && unions.is_empty() => {
                [self.add(Node::OfKind(kind.into()))].into_iter().chain(parts.checks).collect()
            }
            Kind::Array | Kind::Object => self.meet_containers(parts, kind),
            _ => self.meet_scalars(kind, leaves, [&unions[..], checks].concat()),
        };
        self.and(conjuncts, originals)
    }

    /// Adds what `nodes` ask of a value of type `kind` to `parts`, or finds that none can match.
    pub(super) fn sort(&mut self, nodes: &[NodeId], kind: Kind, parts: &mut Parts) -> bool {
        let mut pending: Vec<_> = nodes.iter().rev().copied().collect();
        let mut seen = HashSet::new();
        while let Some(node) = pending.pop() {
            let node = self.assume(node, kind.into());
            if !self.kinds(node).has(kind) {
                return false;
            }
            if !seen.insert(self.target(node)) {
                continue;
            }
            self.spend(1);
            let is_idle = self.covers(node, kind.into());
            match self.node(node) {
                Node::And(inner) => pending.extend(inner.iter().rev()),
                Node::Null
                | Node::Bool(_)
                | Node::Number(_)
                | Node::String(_)
                | Node::Array(_)
                | Node::Object(_) => parts.leaves.push(node),
                Node::Or(_) | Node::One(_) => parts.unions.push(node),
                _ if is_idle => {}
                &Node::Not(refused) => match self.without_keys(refused) {
                    Some(object) => parts.leaves.push(object),
                    None => parts.checks.push(node),
                },
                _ => parts.checks.push(node),
            }
        }
        // Past the budget, a union may still have branches of other types.
        parts.checks.extend(parts.unions.extract_if(.., |it| self.kinds(*it) != kind.into()));
        true
    }

    /// A node, not normal yet, for what the values `a` and `b` of one key or index both match.
    /// Equal sets of parts give one node, so that merging two recursive objects comes to an end.
    pub(super) fn both(&mut self, a: NodeId, b: NodeId) -> NodeId {
        match (&self.program[a], &self.program[b]) {
            (Node::Raw, Node::Any) => return a,
            (Node::Any | Node::Raw, _) => return b,
            (_, Node::Any | Node::Raw) => return a,
            _ => {}
        }
        let parts = [a, b].into_iter().flat_map(|node| match &self.program[node] {
            Node::All(inner) => inner.clone(),
            _ => vec![node],
        });
        let identity = |&part: &NodeId| match self.program[part] {
            Node::Ref(def) => self.program[def].body,
            _ => part,
        };
        let parts = parts.unique_by(identity).collect_vec();
        let key = parts.iter().map(identity).sorted().collect_vec();
        if let [only] = parts[..] {
            return only;
        }
        self.spend(parts.len());
        if let Some(&known) = self.joins.get(&key) {
            return known;
        }
        let joined = self.program.push_for(b, (self.join)(parts));
        self.pass_label(b, joined);
        self.pass_label(a, joined);
        self.joins.insert(key, joined);
        joined
    }
}
