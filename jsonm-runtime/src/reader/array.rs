//! Arrays whose elements can be assigned to entries as they come.

use super::Reader;
use crate::{
    ErrorKind,
    fault::{Fault, Step},
    scan::walk,
};

/// An open array.
#[derive(Debug)]
pub struct List {
    start: usize,
    len: usize,
    more: bool,
}

impl List {
    /// Whether the cursor is on an element, rather than on the closing bracket.
    #[inline]
    pub fn has_more(&self) -> bool {
        self.more
    }

    /// How many elements have been passed.
    #[inline]
    pub fn passed(&self) -> usize {
        self.len
    }
}

impl Reader<'_, '_> {
    /// Goes into an array.
    #[inline]
    pub fn open_array(&mut self, expected: &'static str) -> Step<List> {
        self.enter(b'[', expected)?;
        let start = self.at;
        self.at = self.token_from(start + 1, self.depth);
        Ok(List { start, len: 0, more: self.peek() != b']' })
    }

    /// Fails if there is no further element.
    #[inline]
    pub fn need_element(&mut self, list: &List, expected: &'static str) -> Step {
        if list.more { Ok(()) } else { self.wrong_array(list, expected) }
    }

    /// Moves on from an element that has been read.
    #[inline]
    pub fn next_element(&mut self, list: &mut List) -> Step {
        list.len += 1;
        let mut next = self.peek();
        if next <= b' ' {
            self.at = self.token_from(self.at, self.depth - 1);
            next = self.peek();
        }
        match next {
            b',' => self.at = self.token_from(self.at + 1, self.depth),
            b']' => list.more = false,
            _ => return self.fail_here(ErrorKind::Syntax, walk::AFTER_ELEMENT),
        }
        Ok(())
    }

    /// Leaves an array, all of whose `min` to `max` elements must have been read.
    #[inline]
    pub fn close_array(
        &mut self,
        list: List,
        min: usize,
        max: usize,
        expected: &'static str,
    ) -> Step {
        if list.more || !(min..=max).contains(&list.len) {
            return self.wrong_array(&list, expected);
        }
        self.at += 1;
        self.depth -= 1;
        Ok(())
    }

    /// Refuses the array as a whole.
    #[inline]
    pub fn wrong_array<T>(&mut self, list: &List, expected: &'static str) -> Step<T> {
        self.depth -= 1;
        self.fail(Fault::new(ErrorKind::Mismatch, list.start, expected))
    }
}
