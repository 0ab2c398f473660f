//! Merges arrays in which an element's index decides what tests it.

use super::Simplifier;
use crate::{
    analysis::Indexed,
    ir::{Array, Count, Cut, Entry, Node, NodeId},
};

impl Simplifier<'_> {
    fn indexed(&self, node: NodeId) -> Option<Indexed> {
        if let Node::Array(array) = self.node(node) { Indexed::of(array) } else { None }
    }

    pub(super) fn tidy_array(&mut self, node: NodeId) -> NodeId {
        self.indexed(node).map_or(node, |indexed| self.array(indexed, &[node]))
    }

    /// The arrays `leaves` as one, then any that cannot be merged.
    pub(super) fn meet_arrays(&mut self, leaves: &[NodeId]) -> Vec<NodeId> {
        let (mut merged, mut apart) = (None::<Indexed>, Vec::new());
        for &leaf in leaves {
            merged = match (merged, self.indexed(leaf)) {
                (Some(a), Some(b)) => {
                    let Some(length) = a.length.and(b.length) else {
                        return vec![self.add(Node::NEVER)];
                    };
                    let indexes = 0..a.first.len().max(b.first.len());
                    self.spend(indexes.len());
                    let first =
                        indexes.map_while(|at| Some(self.both(a.at(at)?, b.at(at)?))).collect();
                    let others = a.others.zip(b.others).map(|(a, b)| self.both(a, b));
                    Some(Indexed { first, others, length, is_unique: a.is_unique || b.is_unique })
                }
                (None, Some(first)) => Some(first),
                (merged, None) => {
                    apart.push(leaf);
                    merged
                }
            };
        }
        merged.map(|it| self.array(it, leaves)).into_iter().chain(apart).collect()
    }

    /// The normal node of `indexed`, which may be one of `originals`.
    pub(super) fn array(&mut self, indexed: Indexed, originals: &[NodeId]) -> NodeId {
        let Indexed { mut first, mut others, mut length, is_unique } = indexed;
        let impossible = first.iter().position(|&element| self.is_never(element));
        let longest = impossible.into_iter().chain(length.max.map(|max| max as usize)).min();
        if let Some(longest) = longest.filter(|&longest| longest <= first.len()) {
            first.truncate(longest);
            others = None;
        }
        others.take_if(|others| self.is_never(*others));
        let required = length.min as usize;
        if others.is_none() {
            if required > first.len() {
                return self.add(Node::NEVER);
            }
            length.max = None;
        }
        if required <= first.len() {
            length.min = 0;
        }
        let cut = if required < first.len() { Cut::Positional } else { Cut::Greedy };
        let count = |index| if index < required { Count::ONE } else { Count::OPTIONAL };
        let first =
            first.into_iter().enumerate().map(|(index, node)| Entry::new(node, count(index)));
        let lane = first.chain(others.map(|node| Entry::new(node, Count::ANY))).collect();
        self.reuse(Node::Array(Array { lanes: vec![lane], length, cut, is_unique }), originals)
    }
}
