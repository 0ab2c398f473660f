//! The branches of a union, and whether they exclude one another.

use std::collections::HashSet;

use itertools::Itertools;

use super::{Answer, Survey, survey::View};
use crate::ir::{Kinds, Node, NodeId, NumberSet};

/// A union with at least this many branches is checked as a whole within others, if they would
/// otherwise copy that many in all.
const LEAST_SHARED_BRANCHES: usize = 16;
const MAX_COPIED_BRANCHES: usize = 2_000;

/// The most branches with no common tag that are compared in pairs.
const MAX_PAIRED_BRANCHES: usize = 128;

impl Survey<'_> {
    /// The branches of a union, in order and each once. Those of an `Or` within an `Or` count as
    /// its own, even through a def. Any other node is its own only branch.
    pub fn branches(&self, union: NodeId) -> Vec<NodeId> {
        self.branches_but(union, |_| false)
    }

    /// The same, where a union that is shared stays one branch.
    pub fn checked_branches(&self, union: NodeId) -> Vec<NodeId> {
        self.branches_but(union, |node| node != union && self.is_shared(node))
    }

    fn branches_but(&self, union: NodeId, stays_whole: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        if let Node::One(branches) = self.node(union) {
            return branches.clone();
        }
        let (mut branches, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![union]);
        while let Some(node) = pending.pop() {
            match self.node(node) {
                _ if !seen.insert(self.resolve(node)) => {}
                Node::Or(inner) if !stays_whole(node) => pending.extend(inner.iter().rev()),
                _ => branches.push(node),
            }
        }
        branches
    }

    /// Whether `node` is a large union that is a branch of so many others that its checks and its
    /// tags must not be copied into each.
    pub(super) fn is_shared(&self, node: NodeId) -> bool {
        let is_union = |node| matches!(self.program[node], Node::Or(_) | Node::One(_));
        let find_all = || {
            let unions = self.program.node_ids().filter(|&it| is_union(it));
            let users =
                unions.flat_map(|it| self.program[it].children()).counts_by(|it| self.resolve(it));
            let is_copied_often = |&(union, users): &(NodeId, usize)| {
                let size = self.branches(union).len();
                size >= LEAST_SHARED_BRANCHES && size * (users - 1) > MAX_COPIED_BRANCHES
            };
            let reused = users.into_iter().filter(|&(it, users)| users > 1 && is_union(it));
            reused.filter(is_copied_often).map(|(union, _)| union).collect()
        };
        let node = self.resolve(node);
        matches!(self.view, View::Checks)
            && is_union(node)
            && self.memo.shared_unions.get_or_init(find_all).contains(&node)
    }

    /// The set of each of `nodes`, if they are all ranges of numbers and nothing more.
    pub fn ranges(&self, nodes: &[NodeId]) -> Option<Vec<NumberSet>> {
        let range = |&node: &NodeId| match self.node(node) {
            Node::Number(test) if test.step().is_none() => Some(NumberSet::new(test)),
            _ => None,
        };
        nodes.iter().map(range).collect()
    }

    /// Whether it is proved that no value matches two of `branches`.
    pub fn are_disjoint(&self, branches: &[NodeId]) -> bool {
        Kinds::ALL.iter().all(|kind| {
            let mut rivals = branches.to_vec();
            rivals.retain(|&it| self.extent(it).some.has(kind));
            let differ = |(&a, &b)| self.overlap_within([a, b], kind.into()) == Answer::No;
            rivals.len() < 2
                || self.have_distinct_literals(&rivals)
                || self.have_distinct_tags(&rivals)
                || (rivals.len() <= MAX_PAIRED_BRANCHES
                    && rivals.iter().tuple_combinations().all(differ))
        })
    }

    fn have_distinct_literals(&self, branches: &[NodeId]) -> bool {
        let mut seen = HashSet::new();
        branches.iter().all(|&branch| {
            let own = self.literals(branch).filter(|own| self.spend(own.values.len()));
            own.is_some_and(|own| own.values.iter().all(|value| seen.insert(value.clone())))
        })
    }
}
