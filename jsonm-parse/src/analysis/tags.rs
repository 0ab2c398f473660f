//! The tags by which generated code tells objects apart.
//!
//! A *tag* is a key under which each branch has one of a few literals, such as `"kind"` in
//! `{"kind": "circle", …} | {"kind": "square", …}`.

use std::{collections::HashSet, mem};

use itertools::Itertools;

use super::Survey;
use crate::ir::{Field, Kind, Node, NodeId, Number, NumberSet, Presence, StringTest, Tag};

/// How far a tag is sought through `|` and `&`.
const MAX_DEPTH: usize = 4;

impl Survey<'_> {
    /// The keys that may be tags of the objects that `node` accepts.
    pub(super) fn tag_keys(&self, node: NodeId) -> Vec<&str> {
        let is_tag = |field: &&Field| self.values(field.value).is_some();
        let (mut fields, mut level) = (Vec::new(), vec![node]);
        for _ in 0..=MAX_DEPTH {
            for node in mem::take(&mut level).into_iter().sorted_unstable().dedup() {
                match &self.program[self.resolve_customs(node)] {
                    Node::Object(object) => fields.extend(object.fields.iter().filter(is_tag)),
                    Node::And(parts) | Node::All(parts) => level.extend(parts),
                    Node::Or(_) | Node::One(_) => level.extend(self.object_branches(node).first()),
                    _ => {}
                }
            }
        }
        fields.into_iter().map(|field| field.key.as_str()).collect()
    }

    fn object_branches(&self, union: NodeId) -> Vec<NodeId> {
        let mut branches = self.branches(self.resolve_customs(union));
        branches.retain(|&branch| self.kinds(branch).has(Kind::Object));
        branches
    }

    /// The few literals that `key` can hold in an object that `node` accepts, such as `"circle"` and
    /// `"square"` for `"kind"`. `None` if the key is optional or can hold anything else.
    pub fn tags(&self, node: NodeId, key: &str) -> Option<Vec<Tag>> {
        self.tags_within(node, key, Presence::Required, MAX_DEPTH)
    }

    /// The same, where the key may be optional.
    pub fn tags_if_present(&self, node: NodeId, key: &str) -> Option<Vec<Tag>> {
        self.tags_within(node, key, Presence::Optional, MAX_DEPTH)
    }

    fn tags_within(
        &self,
        node: NodeId,
        key: &str,
        presence: Presence,
        depth_left: usize,
    ) -> Option<Vec<Tag>> {
        let of = |&part: &NodeId| self.tags_within(part, key, presence, depth_left.checked_sub(1)?);
        match &self.program[self.resolve_customs(node)] {
            Node::Object(object) => {
                let field = object.fields.iter().find(|field| field.key == key)?;
                self.values(field.value)
                    .filter(|_| [Presence::Required, presence].contains(&field.presence))
            }
            Node::And(parts) | Node::All(parts) => parts.iter().find_map(of),
            Node::Or(_) | Node::One(_) => {
                let each: Option<Vec<_>> = self.object_branches(node).iter().map(of).collect();
                Some(each?.concat())
            }
            _ => None,
        }
    }

    /// All that `node` accepts, if those are strings, integers and at most one boolean that it
    /// lists. Values of one type stand together.
    pub fn values(&self, node: NodeId) -> Option<Vec<Tag>> {
        let branches = self.branches(self.resolve_customs(node));
        let mut tags = branches.iter().map(|&it| self.value(it)).collect::<Option<Vec<_>>>()?;
        let mut seen = HashSet::new();
        tags.retain(|tag| seen.insert(tag.clone()) || matches!(tag, Tag::Integer(_)));
        let types = tags.iter().map(mem::discriminant).unique().collect_vec();
        tags.sort_by_key(|tag| types.iter().position(|&it| it == mem::discriminant(tag)));
        (!seen.contains(&Tag::Bool(true)) || !seen.contains(&Tag::Bool(false))).then_some(tags)
    }

    /// The one value of `node`, if it is a string, an integer or a boolean.
    pub fn value(&self, node: NodeId) -> Option<Tag> {
        match self.node(node) {
            Node::String(StringTest::Literal(text)) => Some(Tag::String(text.clone())),
            Node::Bool(flag) => flag.map(Tag::Bool),
            Node::Number(test) if test.step().is_none() => match NumberSet::new(test).literal()? {
                Number::Integer(integer) => Some(Tag::Integer(integer)),
                Number::Float(_) => None,
            },
            _ => None,
        }
    }
}
