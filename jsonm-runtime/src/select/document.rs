//! The view of a JSON document that selectors navigate.

use std::ops::Range;

use super::operand::Operand;
use crate::{
    document::Key,
    json::{Keys, Kind},
};

/// A `Value` or a text. Only this crate can implement it, and generated code reaches it through
/// a [`Search`](super::Search).
pub trait Document<'a>: Navigate<'a> {}

impl<'a, D: Navigate<'a>> Document<'a> for D {}

/// No method fails: a text that meets a fault keeps it, and from then on looks empty.
pub trait Navigate<'a> {
    /// A handle on one value.
    type Node: Copy;
    /// A pass over some children. It must be run to its end or closed before an earlier one is
    /// advanced.
    type Cursor;
    /// A search for a key at any depth.
    type Below;
    /// What the caller gets for a selected node.
    type Output;

    /// A number that no other node has.
    fn id(node: Self::Node) -> usize;

    fn kind(&self, node: Self::Node) -> Kind;

    fn operand(&mut self, node: Self::Node) -> Operand<'a>;

    fn output(&mut self, node: Self::Node) -> Self::Output;

    /// Whether `node` is `[]` or `{}`.
    fn is_empty(&self, node: Self::Node) -> bool;

    /// The number of elements, which is 0 for all but an array.
    fn len(&mut self, node: Self::Node) -> usize;

    /// The member under the one name of `key`.
    fn member(&mut self, node: Self::Node, key: &'static Keys) -> Lookup<Self::Node>;

    fn children(&mut self, node: Self::Node, which: Children) -> Self::Cursor;

    /// The elements in `range` that `node` has.
    fn elements(&mut self, node: Self::Node, range: Range<usize>) -> Self::Cursor;

    fn next(&mut self, cursor: &mut Self::Cursor) -> Option<Child<'a, Self>>;

    /// Ends a pass early. A text reads on, as a repeated key would undo what was found.
    #[inline]
    fn close(&mut self, _: Self::Cursor) {}

    /// Starts a search for the one name of `key`, in the order of
    /// [`Search::members_below`](super::Search::members_below).
    fn below(&mut self, node: Self::Node, key: &'static Keys) -> Self::Below;

    /// The next object that has the key, and its member.
    fn next_below(&mut self, below: &mut Self::Below) -> Option<(Self::Node, Self::Node)>;

    /// Ends that search, early or not.
    #[inline]
    fn close_below(&mut self, _: Self::Below) {}

    /// See [`Search::may_create`](super::Search::may_create).
    #[inline]
    fn may_create(&mut self, _: Self::Node, _name: usize) {}

    /// Announces calls of `member`, and gives a mark for `forget`.
    #[inline]
    fn prefetch(&mut self, _: Self::Node, _: &'static KeyTree) -> usize {
        0
    }

    /// Drops what has been prefetched since `mark`.
    #[inline]
    fn forget(&mut self, _mark: usize) {}
}

/// What a document knows of a member without a pass over its object.
pub enum Lookup<Node> {
    Found(Node),
    Absent,
    NeedsPass,
}

/// Which children of a node to visit.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Children {
    /// Every element or member.
    All,
    /// The members with one of these keys. A selector that uses `Toward` may get others too.
    Named(&'static Keys),
    /// At least those that have one of these keys, or hold such a member at any depth. A selector
    /// may use only one set of keys in this way.
    Toward(&'static Keys),
}

/// Keys of an object, each with keys of its member.
#[derive(Debug)]
pub struct KeyTree {
    pub(super) keys: Keys,
    pub(super) below: &'static [KeyTree],
}

impl KeyTree {
    /// No keys.
    pub const EMPTY: Self = Self::new(&[], &[]);

    /// `below` has an entry for each of `names`.
    pub const fn new(names: &'static [&'static str], below: &'static [Self]) -> Self {
        assert!(names.len() == below.len());
        Self { keys: Keys::new(names), below }
    }
}

/// A node, and what it is to its parent.
pub struct Child<'a, D: Navigate<'a> + ?Sized> {
    /// The node.
    pub node: D::Node,
    pub(super) role: Role<'a, D::Node>,
}

#[derive(Clone, Copy)]
pub(super) enum Role<'a, Node> {
    Root,
    Member(Key<'a>),
    Element { array: Node, index: usize },
}

impl<'a, D: Navigate<'a>> Child<'a, D> {
    /// `node`, taken as the root.
    #[inline]
    pub fn root(node: D::Node) -> Self {
        Self { node, role: Role::Root }
    }

    /// Whether it has no parent.
    #[inline]
    pub fn is_root(&self) -> bool {
        matches!(self.role, Role::Root)
    }

    /// Whether it is the member `name` of an object.
    #[inline]
    pub fn has_key(&self, name: &str) -> bool {
        matches!(self.role, Role::Member(key) if key.is(name))
    }

    /// Its position in an array, counted from 1.
    #[inline]
    pub fn position(&self) -> Option<u64> {
        match self.role {
            Role::Element { index, .. } => Some(index as u64 + 1),
            _ => None,
        }
    }
}
