//! Looks for repeated keys in a whole value.
//!
//! A check that fails may stop before a repeated key, or at a member that a later one replaces.
//! Wherever such a failure could still lead to a match, the value is vetted first.

use std::borrow::Cow;

use super::Reader;
use crate::{
    ErrorKind,
    fault::{EACH_KEY_ONCE, Fault, Step},
    input,
};

/// The keys of the open objects, each with the position of its value.
type OpenKeys<'a> = Vec<(Cow<'a, str>, usize)>;

impl<'a> Reader<'a, '_> {
    /// Fails if the value at the cursor repeats a key at any depth. The cursor stays.
    pub fn vet(&mut self) -> Step {
        let (at, depth) = (self.at, self.depth);
        if !matches!(self.peek(), b'[' | b'{') || self.notes().vetted.contains(&at) {
            return Ok(());
        }
        if self.rereads_too_much() {
            (self.at, self.depth) = (self.scanned(input::open(self.bytes()))?.1, 0);
        }
        let start = self.at;
        self.vet_value(&mut Vec::new())?;
        self.notes().vetted = start..self.at;
        self.skipped += self.at - start;
        (self.at, self.depth) = (at, depth);
        Ok(())
    }

    fn vet_value(&mut self, keys: &mut OpenKeys<'a>) -> Step {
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
                let (object, outer) = (self.open_object("")?, keys.len());
                while let Some(key) = self.next_key(&object)? {
                    keys.push((key, self.at));
                    self.vet_value(keys)?;
                }
                if let Some(at) = first_repeat(&mut keys[outer..]) {
                    return self.fail(Fault::new(ErrorKind::DuplicateKey, at, EACH_KEY_ONCE));
                }
                keys.truncate(outer);
                self.close_map()
            }
            _ => self.any(),
        }
    }
}

fn first_repeat(keys: &mut [(Cow<'_, str>, usize)]) -> Option<usize> {
    keys.sort_unstable_by(|a, b| a.0.len().cmp(&b.0.len()).then_with(|| a.cmp(b)));
    keys.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[1].1).min()
}
