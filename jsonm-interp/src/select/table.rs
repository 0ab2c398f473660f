//! A value's nodes, numbered so that a parent comes before its children, in document order.

use std::ops::{Index, Range};

use serde_json::Value;

/// A node's number. The root's is 0.
pub(super) type Id = usize;

pub(super) struct Table<'a>(Vec<Node<'a>>);

pub(super) struct Node<'a> {
    pub(super) value: &'a Value,
    pub(super) place: Place<'a>,
    pub(super) parent: Option<Id>,
    pub(super) children: Vec<Id>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place<'a> {
    Root,
    Member(&'a str),
    Element { index: usize, len: usize },
}

impl<'a> Table<'a> {
    pub(super) fn new(root: &'a Value) -> Self {
        let mut nodes: Vec<Node<'a>> = Vec::new();
        let mut pending = vec![(root, Place::Root, None::<Id>)];
        while let Some((value, place, parent)) = pending.pop() {
            let id = nodes.len();
            nodes.push(Node { value, place, parent, children: Vec::new() });
            if let Some(parent) = parent {
                nodes[parent].children.push(id);
            }
            match value {
                Value::Array(items) => {
                    pending.extend(items.iter().enumerate().rev().map(|(index, item)| {
                        (item, Place::Element { index, len: items.len() }, Some(id))
                    }))
                }
                Value::Object(members) => pending.extend(
                    members.iter().rev().map(|(key, item)| (item, Place::Member(key), Some(id))),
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

    pub(super) fn pointer(&self, id: Id) -> String {
        let ancestry = std::iter::successors(Some(id), |&id| self[id].parent);
        let tokens = ancestry.map(|id| match self[id].place {
            Place::Root => String::new(),
            Place::Member(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
            Place::Element { index, .. } => format!("/{index}"),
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
