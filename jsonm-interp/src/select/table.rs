//! A value's nodes, numbered so that a parent comes before its children, in document order.

use std::ops::{Index, Range};

use serde_json::Value;

use crate::tree::{Segment, children};

/// A node's number. The root's is 0.
pub(super) type Id = usize;

pub(super) struct Table<'a>(Vec<Node<'a>>);

pub(super) struct Node<'a> {
    pub(super) value: &'a Value,
    /// The way to it from its parent.
    pub(super) segment: Segment<'a>,
    pub(super) parent: Option<Id>,
    pub(super) children: Vec<Id>,
}

impl<'a> Table<'a> {
    pub(super) fn new(root: &'a Value) -> Self {
        let mut nodes: Vec<Node<'a>> = Vec::new();
        let mut pending = vec![(root, Segment::Here, None::<Id>)];
        while let Some((value, segment, parent)) = pending.pop() {
            let id = nodes.len();
            nodes.push(Node { value, segment, parent, children: Vec::new() });
            if let Some(parent) = parent {
                nodes[parent].children.push(id);
            }
            pending
                .extend(children(value).rev().map(|(segment, child)| (child, segment, Some(id))));
        }
        Self(nodes)
    }

    pub(super) fn ids(&self) -> Range<Id> {
        0..self.0.len()
    }

    /// One answer for each node.
    pub(super) fn column<T>(&self, answer: impl FnMut(Id) -> T) -> Vec<T> {
        self.ids().map(answer).collect()
    }

    /// The node `id`, then each container around it.
    pub(super) fn ancestry(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    pub(super) fn pointer(&self, id: Id) -> String {
        let way = Vec::from_iter(self.ancestry(id)).into_iter().rev();
        way.map(|id| self[id].segment.to_string()).collect()
    }
}

impl<'a> Index<Id> for Table<'a> {
    type Output = Node<'a>;

    fn index(&self, id: Id) -> &Node<'a> {
        &self.0[id]
    }
}
