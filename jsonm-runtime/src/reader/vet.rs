//! Looks for repeated keys in a whole value.
//!
//! A check that fails may stop before a repeated key, or at a member that a later one replaces.
//! Wherever such a failure could still lead to a match, the value is vetted first.

use super::{Reader, key::Next};
use crate::{
    fault::Step,
    input,
    repeats::{Key, first_repeat},
};

impl<'a> Reader<'a, '_> {
    /// Fails if the value at the cursor repeats a key at any depth. The cursor stays.
    #[inline]
    pub fn vet(&mut self) -> Step {
        let is_container = matches!(self.peek(), b'[' | b'{');
        if is_container && !self.vetted.contains(&self.at) { self.vet_container() } else { Ok(()) }
    }

    #[inline(never)]
    fn vet_container(&mut self) -> Step {
        let (at, depth) = (self.at, self.depth);
        if self.rereads_too_much() {
            (self.at, self.depth) = (self.scanned(input::open(self.bytes()))?.1, 0);
        }
        let start = self.at;
        self.vet_value(&mut Vec::with_capacity(32))?;
        self.vetted = start..self.at;
        self.skipped += self.at - start;
        (self.at, self.depth) = (at, depth);
        Ok(())
    }

    /// `keys` holds those of the objects that are open.
    #[inline(always)]
    fn vet_value(&mut self, keys: &mut Vec<Key<'a>>) -> Step {
        if self.peek() == b'"' { self.string("") } else { self.vet_other(keys) }
    }

    fn vet_other(&mut self, keys: &mut Vec<Key<'a>>) -> Step {
        match self.peek() {
            b'[' => {
                let mut list = self.open_array("")?;
                while list.has_more() {
                    self.vet_value(keys)?;
                    self.next_element(&mut list)?;
                }
                self.close_array(list, 0, usize::MAX, "")
            }
            b'{' => {
                let (start, outer) = (self.at, keys.len());
                self.enter(b'{', "")?;
                while let Some(key) = self.next_written_key(start)? {
                    keys.push(key);
                    self.vet_value(keys)?;
                }
                if let Some(key) = first_repeat(&keys[outer..]) {
                    return self.fail(key.repeated_in(self.text));
                }
                keys.truncate(outer);
                self.close_map()
            }
            _ => self.any(),
        }
    }

    /// Moves to the next value of the object at `start`, and gives its key.
    #[inline(always)]
    fn next_written_key(&mut self, start: usize) -> Step<Option<Key<'a>>> {
        match self.usual_member(start) {
            Next::Key(key) => return Ok(Some(Key::Plain(key))),
            Next::Unusual if self.seek_key(start)? => {}
            Next::End | Next::Unusual => return Ok(None),
        }
        let (key, end) = self.scanned(Key::read(self.text, self.at))?;
        self.at = end;
        self.pass_colon().map(|()| Some(key))
    }
}
