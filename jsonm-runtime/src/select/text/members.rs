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

#[derive(Default)]
pub(super) struct Members(Vec<Member>);

pub struct Member {
    start: usize,
    object: usize,
    value: Node,
}

impl Members {
    pub fn in_order(mut self) -> std::vec::IntoIter<Member> {
        self.0.sort_unstable_by_key(|member| (member.start, member.value.at));
        self.0.into_iter()
    }
}

impl Member {
    #[inline]
    pub(super) fn object_and_value(self) -> (Node, Node) {
        (Node { at: self.object, depth: self.value.depth - 1 }, self.value)
    }
}

/// A container's number is the position of its start.
impl Findings for Members {
    const NEEDS_INDICES: bool = false;

    fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    fn open(&mut self, container: Node, _: usize, parent: Option<Parent>) -> usize {
        parent.filter(|parent| parent.is_array).map_or(container.at, |array| array.number)
    }

    #[inline]
    fn member(&mut self, value: Node, _: usize, parent: Parent) {
        self.0.push(Member { start: parent.number, object: parent.at, value });
    }

    #[inline]
    fn close(&mut self, _: usize, _: usize) {}
}
