//! Walks over a program's nodes. None of them recurses, since a chain of defs can have any length.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::{Node, NodeId, Program};

/// `starts` and all that `next` leads to from them, each once, depth first. Of several nodes, the
/// last is taken first.
pub fn walk(
    starts: impl IntoIterator<Item = NodeId>,
    mut next: impl FnMut(NodeId) -> Vec<NodeId>,
) -> impl Iterator<Item = NodeId> {
    let (mut pending, mut seen) = (Vec::from_iter(starts), HashSet::new());
    std::iter::from_fn(move || {
        let node = std::iter::from_fn(|| pending.pop()).find(|&node| seen.insert(node))?;
        pending.extend(next(node));
        Some(node)
    })
}

impl Program {
    /// The body of the def if `node` is a ref, and else its `children`, such as [`Node::operands`].
    pub fn below(&self, node: NodeId, children: fn(&Node) -> Vec<NodeId>) -> Vec<NodeId> {
        match &self[node] {
            Node::Ref(def) => vec![self[*def].body],
            other => children(other),
        }
    }

    /// For each node, those that have it as a child or refer to it, in order.
    pub fn users(&self) -> Users {
        let uses = |user| self.below(user, Node::children).into_iter().map(move |it| (it, user));
        Users(self.node_ids().flat_map(uses).into_group_map())
    }
}

/// What [`Program::users`] gives.
#[derive(Debug)]
pub struct Users(HashMap<NodeId, Vec<NodeId>>);

impl Users {
    /// Those that use `node` directly.
    pub fn of(&self, node: NodeId) -> &[NodeId] {
        self.0.get(&node).map_or(&[], Vec::as_slice)
    }

    /// `nodes`, and all that reach one of them.
    pub fn reaching(&self, nodes: impl IntoIterator<Item = NodeId>) -> HashSet<NodeId> {
        walk(nodes, |node| self.of(node).to_vec()).collect()
    }
}
