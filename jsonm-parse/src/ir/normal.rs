//! The only ways for a node to enter a program. Each makes it normal, so no reader has to ask.

use std::{collections::HashMap, hash::Hash, mem};

use super::{Count, Kinds, Node, NodeId, Object, Origin, Presence, Program, StringTest};

impl Program {
    /// Adds `node` in its normal form, and gives the id of what stands for it. In that form:
    ///
    /// - an operator has two or more operands. With one it is that operand, and nothing is added;
    /// - [`Node::OfKind`] leaves some type out;
    /// - the bounds of a length or a size do not cross;
    /// - an object names each key once, and has at most one rule for every key, as its last. Of two
    ///   such members the later one is kept;
    /// - only an optional field has a default.
    pub fn push(&mut self, node: Node, origin: Origin) -> NodeId {
        let node = match normal(node) {
            Ok(node) => node,
            Err(operand) => return operand,
        };
        self.nodes.push(node);
        self.origins.push(origin);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The same for a node that was not written, and gets the origin of `cause`.
    pub fn push_for(&mut self, cause: NodeId, node: Node) -> NodeId {
        self.push(node, self.origin(cause).clone())
    }

    /// Puts the normal form of `node` in the place of `id`, for all its parents. Gives what was there.
    pub fn replace(&mut self, id: NodeId, node: Node) -> Node {
        let node = normal(node).unwrap_or_else(|operand| self[operand].clone());
        mem::replace(&mut self.nodes[id.0 as usize], node)
    }

    /// Changes the node `id`, and makes it normal again.
    pub fn edit(&mut self, id: NodeId, change: impl FnOnce(&mut Node)) {
        let mut node = self.replace(id, Node::Any);
        change(&mut node);
        self.replace(id, node);
    }

    /// Moves the node `id` and its label to a new id, which it gives, and puts what `wrapper` makes
    /// of that in its place.
    pub fn wrap(&mut self, id: NodeId, wrapper: impl FnOnce(NodeId) -> Node) -> NodeId {
        let node = self.replace(id, Node::Any);
        let moved = self.push_for(id, node);
        if let Some(label) = self.label(id).cloned() {
            self.labels.insert(moved, label);
        }
        self.replace(id, wrapper(moved));
        moved
    }
}

/// The normal form of `node`, or else the one operand that it amounts to.
fn normal(node: Node) -> Result<Node, NodeId> {
    let is_crossed = |count: Count| !count.contains(count.min as usize);
    Ok(match node {
        Node::Or(all) | Node::One(all) | Node::Xor(all) | Node::And(all) | Node::All(all)
            if all.len() == 1 =>
        {
            return Err(all[0]);
        }
        Node::Or(all) | Node::One(all) | Node::Xor(all) if all.is_empty() => Node::NEVER,
        Node::And(all) | Node::All(all) if all.is_empty() => Node::Any,
        Node::OfKind(Kinds::ALL) => Node::Any,
        Node::String(StringTest::Length(count)) | Node::Contains(_, count) if is_crossed(count) => {
            Node::NEVER
        }
        Node::Array(array) if is_crossed(array.length) => Node::NEVER,
        Node::Object(object) if is_crossed(object.size) => Node::NEVER,
        Node::Object(object) => Node::Object(normal_object(object)),
        other => other,
    })
}

fn normal_object(Object { fields, mut rules, size }: Object) -> Object {
    let mut fields = latest(fields, |field| &field.key);
    for field in fields.iter_mut().filter(|field| field.presence != Presence::Optional) {
        field.default = None;
    }
    let wildcard = rules.extract_if(.., |rule| rule.key.is_none()).last();
    rules.extend(wildcard);
    Object { fields, rules, size }
}

/// The last of `members` for each key, in the position of the first.
pub(crate) fn latest<T, K: Hash + Eq>(mut members: Vec<T>, key: fn(&T) -> &K) -> Vec<T> {
    let mut places = HashMap::new();
    let place = |member| {
        let next = places.len();
        *places.entry(key(member)).or_insert(next)
    };
    let (each, count) = (Vec::from_iter(members.iter().map(place)), places.len());
    each.into_iter().enumerate().for_each(|(index, place)| members.swap(place, index));
    members.truncate(count);
    members
}
