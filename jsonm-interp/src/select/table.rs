//! A value's nodes, numbered so that a parent comes before its children, in document order.

use std::ops::{Index, Range};

use serde_json::Value;

/// A node's number. The root's is 0.
pub(super) type Id = usize;

pub(super) struct Table<'a>(Vec<Node<'a>>);

pub(super) struct Node<'a> {
    pub(super) value: &'a Value,
    pub(super) role: Role<'a>,
    pub(super) parent: Option<Id>,
    pub(super) children: Vec<Id>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role<'a> {
    Root,
    Member(&'a str),
    Element { index: usize, len: usize },
}

impl<'a> Table<'a> {
    pub(super) fn new(root: &'a Value) -> Self {
        let mut nodes: Vec<Node<'a>> = Vec::new();
        let mut pending = vec![(root, Role::Root, None::<Id>)];
        while let Some((value, role, parent)) = pending.pop() {
            let id = nodes.len();
            nodes.push(Node { value, role, parent, children: Vec::new() });
            if let Some(parent) = parent {
                nodes[parent].children.push(id);
            }
            match value {
                Value::Array(items) => {
                    pending.extend(items.iter().enumerate().rev().map(|(index, item)| {
                        (item, Role::Element { index, len: items.len() }, Some(id))
                    }))
                }
                Value::Object(members) => pending.extend(
                    members.iter().rev().map(|(key, item)| (item, Role::Member(key), Some(id))),
                ),
                _ => {}
            }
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
        let tokens = self.ancestry(id).map(|id| match self[id].role {
            Role::Root => String::new(),
            Role::Member(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
            Role::Element { index, .. } => format!("/{index}"),
        });
        tokens.collect::<Vec<_>>().into_iter().rev().collect()
    }
}

impl<'a> Index<Id> for Table<'a> {
    type Output = Node<'a>;

    fn index(&self, id: Id) -> &Node<'a> {
        &self.0[id]
    }
}
