//! The part of a text that a JSONSelect selector with keys has to walk.
//!
//! `.a > .b` can match only at members named `a` or `b`. A *lead* is such a member, or a container
//! that has one somewhere inside. In `{"x":[1,{"a":2}],"y":{}}` the leads are the root, the array,
//! its second element and the 2. One pass lists them, and the walk then leaves all else unread.

use std::ops::Range;

use super::{
    finder::{Findings, Parent},
    node::Node,
};

/// A text can have a lead for every second byte, so positions are kept in 32 bits. A longer text is
/// walked in full.
pub(super) const MAX_TEXT_BYTES: usize = u32::MAX as usize;

#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub at: u32,
    /// 0 if the search did not go into it.
    pub end: u32,
    /// The position of a member's key, or the index of an element.
    pub label: u32,
    /// The index of the first lead that is not inside this one.
    pub after: u32,
}

/// The leads of the last search.
#[derive(Default)]
pub(super) struct Leads {
    /// In the order of the text.
    pub list: Vec<Lead>,
    /// The bytes and the keys that were searched.
    pub span: Range<usize>,
    pub names: &'static [&'static str],
    /// The index of the lead that the walk reached last.
    pub last: usize,
}

impl Leads {
    /// The indices of the leads inside `node`.
    #[inline]
    pub fn inside(&self, node: Node) -> Range<usize> {
        let index = match self.list.get(self.last) {
            Some(lead) if lead.at as usize == node.at => Ok(self.last),
            _ => self.list.binary_search_by_key(&node.at, |lead| lead.at as usize),
        };
        index.map_or(0..0, |index| index + 1..self.list[index].after as usize)
    }

    #[inline]
    fn push(&mut self, node: Node, label: usize) {
        let after = self.list.len() as u32 + 1;
        self.list.push(Lead { at: node.at as u32, end: 0, label: label as u32, after });
    }
}

/// A container's number is its index in the list.
impl Findings for Leads {
    const NEEDS_INDICES: bool = true;

    fn clear(&mut self) {
        self.list.clear();
    }

    #[inline]
    fn open(&mut self, container: Node, label: usize, _: Option<Parent>) -> usize {
        // It is listed already if its own key was searched for.
        if self.list.last().is_none_or(|lead| lead.at as usize != container.at) {
            self.push(container, label);
        }
        self.list.len() - 1
    }

    #[inline]
    fn member(&mut self, value: Node, quote: usize, _: Parent) {
        self.push(value, quote);
    }

    #[inline]
    fn close(&mut self, index: usize, end: usize) {
        (self.list[index].end, self.list[index].after) = (end as u32, self.list.len() as u32);
    }
}
