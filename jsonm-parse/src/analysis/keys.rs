//! What an object says about a key.

use super::Survey;
use crate::ir::{Field, KeyRule, Node, NodeId, Object, Presence};

/// Whether an object has a member with some key, and what its value matches.
#[derive(Clone, Copy)]
pub(crate) enum Slot {
    Required(NodeId),
    Optional(NodeId),
    Absent,
    /// A regex is too complex to be run here.
    Unknown,
}

/// What `rules` say about a key that their object does not name.
pub(crate) fn ruling(rules: &[KeyRule], key: &str) -> Slot {
    for rule in rules {
        match rule.key.as_ref().map_or(Some(true), |regex| regex.matches(key)) {
            Some(true) => return Slot::Optional(rule.value),
            Some(false) => {}
            None => return Slot::Unknown,
        }
    }
    Slot::Absent
}

impl<'p> Survey<'p> {
    /// The field for `key`, if `node` is an object that names it.
    pub(crate) fn field(&self, node: NodeId, key: &str) -> Option<&'p Field> {
        let fields = &self.object(node)?.fields;
        let index = || fields.iter().enumerate().map(|(at, it)| (it.key.clone(), at)).collect();
        let mut indexes = self.memo.field_indexes.borrow_mut();
        fields.get(*indexes.entry(self.resolve(node)).or_insert_with(index).get(key)?)
    }

    /// What the object `node` says about `key`, by a field or by a rule.
    pub(super) fn slot(&self, node: NodeId, key: &str) -> Slot {
        match self.field(node, key).map(|field| (field.presence, field.value)) {
            Some((Presence::Required, value)) => Slot::Required(value),
            Some((Presence::Optional, value)) => Slot::Optional(value),
            Some((Presence::Forbidden, _)) => Slot::Absent,
            None => self.object(node).map_or(Slot::Unknown, |object| ruling(&object.rules, key)),
        }
    }

    /// Whether `object` takes any value under any key that it does not name.
    pub(crate) fn is_open(&self, object: &Object) -> bool {
        matches!(object.rules[..], [KeyRule { key: None, value, .. }] if self.is_any(value))
    }

    /// The node that decides the type of `node`, or of its first branch.
    pub(crate) fn leading(&self, mut node: NodeId) -> NodeId {
        while let Node::Or(inner) | Node::One(inner) | Node::And(inner) = self.node(node) {
            node = inner[0];
        }
        node
    }

    /// The fields of that node, if it is an object.
    pub(crate) fn leading_fields(&self, node: NodeId) -> &'p [Field] {
        self.object(self.leading(node)).map_or(&[], |object| &object.fields)
    }
}
