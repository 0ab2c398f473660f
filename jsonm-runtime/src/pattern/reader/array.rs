//! Arrays whose elements can be assigned to entries as they come.

use crate::{
    error::{ErrorKind, Fault, Step},
    pattern::Reader,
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
        let (start, mut first) = (self.at, self.ahead()[1]);
        self.enter(b'[', expected)?;
        self.at += 1;
        if first <= b' ' {
            self.at = self.token_after_space(self.at, self.depth);
            first = self.peek();
        }
        Ok(List { start, len: 0, more: first != b']' })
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
        match *self.ahead() {
            [b',', b'!'..=u8::MAX, ..] => self.at += 1,
            [b']', ..] => list.more = false,
            _ => list.more = self.seek_spaced_element()?,
        }
        Ok(())
    }

    /// Moves to the next element, or else to the closing bracket, past the usual white space.
    #[inline(never)]
    fn seek_spaced_element(&mut self) -> Step<bool> {
        let ahead = self.ahead();
        let more = ahead[0] == b',';
        let next = match more {
            true => self.usual_space::<1>(ahead, self.depth).filter(|&it| ahead[it] > b' '),
            false => self.usual_space::<0>(ahead, self.depth - 1).filter(|&it| ahead[it] == b']'),
        };
        let Some(next) = next else { return self.seek_element() };
        self.at += next;
        Ok(more)
    }

    /// The same, past any white space.
    #[inline(never)]
    fn seek_element(&mut self) -> Step<bool> {
        self.at = self.token_from(self.at, self.depth - 1);
        match self.peek() {
            b',' => self.at = self.token_from(self.at + 1, self.depth),
            b']' => return Ok(false),
            _ => return self.fail_here(ErrorKind::Syntax, walk::AFTER_ELEMENT),
        }
        Ok(true)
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

    /// Passes an array, each of whose elements `pass` must pass.
    #[inline]
    pub(crate) fn each_element(&mut self, mut pass: impl FnMut(&mut Self) -> Step) -> Step {
        let mut list = self.open_array("")?;
        while list.has_more() {
            pass(self)?;
            self.next_element(&mut list)?;
        }
        self.close_array(list, 0, usize::MAX, "")
    }

    /// Refuses the array as a whole.
    #[inline]
    pub fn wrong_array<T>(&mut self, list: &List, expected: &'static str) -> Step<T> {
        self.depth -= 1;
        self.fail(Fault::mismatch(list.start, expected))
    }
}
