//! Gives a struct the properties that only the checks beside it name, such as those under `then`.

use std::collections::{HashMap, HashSet};

use super::Simplifier;
use crate::{
    analysis::{Answer, Slot, ruling},
    ir::{Field, Kind, Node, NodeId, Object, Presence},
};

/// A property that is described in more ways than this stays a `Value`.
const MAX_DESCRIPTIONS: usize = 16;

impl Simplifier<'_> {
    /// The last form of an `And` of `parts`. A check that the first part makes needless is dropped
    /// only now, when it has given its keys.
    pub(super) fn finished(&mut self, parts: &[NodeId]) -> Node {
        let base = self.with_named_keys(parts[0], &parts[1..]);
        let is_needed = |&check: &NodeId| self.survey().implies(parts[0], check) != Answer::Yes;
        let mut kept = vec![base];
        kept.extend(parts[1..].iter().copied().filter(is_needed));
        if kept.len() == 1 { self.program[base].clone() } else { Node::And(kept) }
    }

    /// The object `base` with a field for each key that `checks` name, so that its type keeps them.
    /// It matches the same values.
    fn with_named_keys(&mut self, base: NodeId, checks: &[NodeId]) -> NodeId {
        let object = self.survey().object(base).filter(|_| !checks.is_empty());
        let Some(mut object) = object.cloned() else {
            return base;
        };
        let mut keys: HashSet<_> = object.fields.iter().map(|field| field.key.clone()).collect();
        let (any, mut described) = (self.add(Node::Any), HashMap::<String, Vec<NodeId>>::new());
        for (branch, is_asked_for) in self.objects_among(checks) {
            for field in branch.allowed() {
                if is_asked_for {
                    described.entry(field.key.clone()).or_default().push(field.value);
                }
                if let Slot::Optional(value) = ruling(&object.rules, &field.key)
                    && keys.insert(field.key.clone())
                {
                    let value = if self.is_any(value) { any } else { value };
                    let named = Field::new(field.key.clone(), Presence::Optional, value);
                    object.fields.push(Field { doc: field.doc.clone(), ..named });
                }
            }
            // A branch knows that unknown members are kept, even if `base` was made here.
            if let Some(kept) = branch.wildcard().filter(|it| self.program[it.value] == Node::Raw)
                && let Some(own) = object.rules.last_mut().filter(|it| it.key.is_none())
                && self.program[own.value] == Node::Any
            {
                own.value = kept.value;
            }
        }
        for field in object.fields.iter_mut().filter(|it| it.presence != Presence::Forbidden) {
            if self.is_any(field.value)
                && let Some(likely) = described.get(&field.key).and_then(|it| self.likely(it))
            {
                field.value = likely;
            }
        }
        self.tidy_object(object, base)
    }

    /// The objects that `checks` hold the value to. Each comes with whether the value may have to
    /// match it, which it need not under `not` or in the test of an `if`.
    fn objects_among(&mut self, checks: &[NodeId]) -> Vec<(Object, bool)> {
        let (mut objects, mut seen) = (Vec::new(), HashSet::new());
        let mut pending: Vec<_> = checks.iter().rev().map(|&check| (check, true)).collect();
        while let Some((check, is_asked_for)) = pending.pop() {
            let check = self.target(check);
            let fields = self.survey().object(check).map_or(0, |it| it.fields.len());
            if !seen.insert((check, is_asked_for)) || !self.spend(1 + fields) {
                continue;
            }
            let has_test = matches!(self.program[check], Node::If { .. } | Node::Not(_));
            let operands = self.program[check].operands().into_iter().enumerate().rev();
            pending.extend(operands.map(|(at, it)| (it, is_asked_for && !(has_test && at == 0))));
            objects.extend(self.survey().object(check).map(|it| (it.clone(), is_asked_for)));
        }
        objects
    }

    /// A node that matches anything, and whose type has a variant for each of `descriptions`. They
    /// hold only under some condition, so the last variant takes any other value.
    fn likely(&mut self, descriptions: &[NodeId]) -> Option<NodeId> {
        let mut branches = Vec::new();
        for branch in descriptions.iter().flat_map(|&it| self.own_branches(it)) {
            if self.says_a_type(branch) && !branches.iter().any(|&it| self.are_alike(it, branch)) {
                branches.push(branch);
            }
            (branches.len() <= MAX_DESCRIPTIONS).then_some(())?;
        }
        // The first of two objects could take a value that was meant for the second, and lose members.
        let count = |kind| branches.iter().filter(|&&it| self.kinds(it).has(kind)).count();
        (!branches.is_empty() && count(Kind::Object) < 2 && count(Kind::Array) < 2).then(|| {
            branches.push(self.add(Node::Any));
            self.add(Node::Or(branches))
        })
    }

    /// The branches of `node` if it is a union that no def names, and else itself.
    fn own_branches(&self, node: NodeId) -> Vec<NodeId> {
        let node = self.normals.get(&node).copied().unwrap_or(node);
        if let Node::Or(branches) = &self.program[node] { branches.clone() } else { vec![node] }
    }

    fn says_a_type(&self, node: NodeId) -> bool {
        match self.node(node) {
            Node::And(parts) => self.says_a_type(parts[0]),
            Node::Or(_) | Node::One(_) | Node::Bool(_) | Node::Number(_) | Node::String(_) => true,
            other => matches!(other, Node::Array(_) | Node::Object(_)),
        }
    }
}
