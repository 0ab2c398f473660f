//! Finds one check for `A & B` in a pattern, where both are objects or both are ranges.
//!
//! The `And` itself stays, since its first part decides the type.

use std::collections::HashMap;

use super::Simplifier;
use crate::{
    analysis::both_scalars,
    ir::{Node, NodeId, walk},
};

pub(super) fn record_merged(simplifier: &mut Simplifier) {
    let program = &*simplifier.program;
    let files = program.files().filter(|(_, file)| !file.is_schema());
    let defs = program.defs().filter(|(_, def)| !program[def.file].is_schema());
    let starts = files.filter_map(|(_, file)| file.root).chain(defs.map(|(_, def)| def.body));
    let nodes = Vec::from_iter(walk(starts, |node| program[node].children()));
    let mut merger = Merger { simplifier, has_and: HashMap::new() };
    nodes.into_iter().for_each(|node| merger.record(node, true));
}

struct Merger<'s, 'p> {
    simplifier: &'s mut Simplifier<'p>,
    has_and: HashMap<NodeId, bool>,
}

impl Merger<'_, '_> {
    /// Only an `And` that the author wrote may look through refs. The ones made here for the
    /// values of shared keys do not, so that recursive defs are not unrolled.
    fn record(&mut self, node: NodeId, follows_refs: bool) {
        let Node::And(parts) = self.simplifier.program[node].clone() else { return };
        self.simplifier.current = node;
        let first_new = self.simplifier.program.nodes().len();
        let Some(merged) = self.merge_all(parts, follows_refs) else { return };
        let inner = merged.children();
        let merged = self.simplifier.program.push_for(node, merged);
        self.simplifier.program.set_merged(node, Some(merged));
        for value in inner.into_iter().filter(|value| value.0 as usize >= first_new) {
            self.record(value, false);
        }
    }

    fn merge_all(&mut self, parts: Vec<NodeId>, follows_refs: bool) -> Option<Node> {
        let parts = parts.into_iter().map(|part| self.mergeable(part, follows_refs));
        let mut parts = parts.collect::<Option<Vec<_>>>()?.into_iter();
        let first = parts.next()?;
        parts.try_fold(first, |a, b| self.merge(a, &b))
    }

    /// The object or scalar test that `part` stands for.
    fn mergeable(&mut self, part: NodeId, follows_refs: bool) -> Option<Node> {
        let target = self.simplifier.target(part);
        // A def's own `And`s could lead back here, by a cycle with no ref on it.
        if target != part && (!follows_refs || self.has_and(target)) {
            return None;
        }
        let node = &self.simplifier.program[target];
        matches!(node, Node::Object(_) | Node::Number(_) | Node::String(_)).then_some(())?;
        let node = node.clone();
        self.simplifier.spend(node.children().len()).then_some(node)
    }

    fn has_and(&mut self, node: NodeId) -> bool {
        if let Some(&known) = self.has_and.get(&node) {
            return known;
        }
        let own = &self.simplifier.program[node];
        let found =
            matches!(own, Node::And(_)) || own.children().into_iter().any(|it| self.has_and(it));
        self.has_and.insert(node, found);
        found
    }

    /// What nothing matches is not recorded, since the parts give the better error.
    fn merge(&mut self, a: Node, b: &Node) -> Option<Node> {
        match (a, b) {
            (Node::Object(a), Node::Object(b)) => {
                self.simplifier.spend(a.fields.len()).then_some(())?;
                let merged = self.simplifier.merge_objects(a, b).ok()?;
                self.simplifier.tidy(merged).map(Node::Object)
            }
            (a @ Node::Number(_), Node::Number(_)) | (a @ Node::String(_), Node::String(_)) => {
                both_scalars(&a, b).filter(|merged| *merged != Node::NEVER)
            }
            _ => None,
        }
    }
}
