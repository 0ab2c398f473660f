//! The members that JSONMatch's `..name` finds in a text, in its order.
//!
//! A descent gives parents before children, and a name reaches through arrays. So in
//! `[{"x":{"a":1}},{"a":2}]` the outer array gives 2 before the descent comes to `x` and gives 1.
//! Each member is therefore sorted by its *start*: the node from which the name reaches it. That is
//! its object, or the outermost of the arrays that lie directly around that object.

use super::{
    finder::{Findings, Parent},
    node::Node,
};

pub struct Member {
    pub(super) start: usize,
    pub(super) object: usize,
    pub(super) value: Node,
}

/// A container's number is the position of its start.
impl Findings for Vec<Member> {
    const NEEDS_INDICES: bool = false;

    fn clear(&mut self) {
        Vec::clear(self);
    }

    #[inline]
    fn open(&mut self, container: Node, _: usize, parent: Option<Parent>) -> usize {
        parent.filter(|parent| parent.is_array).map_or(container.at, |array| array.number)
    }

    #[inline]
    fn member(&mut self, value: Node, _: usize, parent: Parent) {
        self.push(Member { start: parent.number, object: parent.at, value });
    }
}
