//! What must hold of some or all of the children of a value: how many there are, or their keys.

use serde_json::Value;

use super::claims::KeyTest;
use crate::{
    error::Step,
    json::Kind,
    pattern::{Check, Checker, Reader, Scan, Side},
    scan::{byte, token},
};

impl Reader<'_, '_> {
    /// Passes any value but an object with fewer than `min` or more than `max` members.
    pub fn sized_object(&mut self, min: usize, max: usize, expected: &'static str) -> Step {
        if self.kind() != Kind::Object {
            return self.any();
        }
        let (object, mut keys) = (self.cursor(), Vec::new());
        if min <= 1 && max == usize::MAX {
            let is_empty = byte(self.bytes(), token::skip_space(self.bytes(), self.at + 1)) == b'}';
            self.any()?;
            return if min == 1 && is_empty { self.refuse_node(object, expected) } else { Ok(()) };
        }
        self.each_child(object, |r, key, _| {
            keys.extend(key);
            r.any()
        })?;
        // A repeated key is one member of the `Value`.
        keys.sort_unstable();
        keys.dedup();
        if (min..=max).contains(&keys.len()) { Ok(()) } else { self.refuse_node(object, expected) }
    }

    /// Passes an array of which `min` to `max` elements pass `scan`.
    pub fn contains(&mut self, scan: Scan, min: usize, max: usize, expected: &'static str) -> Step {
        if self.kind() != Kind::Array {
            return self.mismatch("an array");
        }
        let (array, mut count) = (self.cursor(), 0);
        self.each_element(|r| {
            let Some(end) = r.end_of(scan)? else { return r.any() };
            (r.at, count) = (end, count + 1);
            Ok(())
        })?;
        if (min..=max).contains(&count) { Ok(()) } else { self.refuse_node(array, expected) }
    }

    /// Passes an object whose keys all pass `test`.
    pub fn keys(&mut self, test: KeyTest, expected: &'static str) -> Step {
        if self.kind() != Kind::Object {
            return self.mismatch("an object");
        }
        self.each_child(self.cursor(), |r, key, _| {
            let is_allowed = r.decided(test(&key.unwrap_or_default()))?;
            if is_allowed { Ok(()) } else { r.unexpected_key(expected) }
        })
    }
}

impl Checker<'_> {
    /// Refuses an object with fewer than `min` or more than `max` members.
    pub fn sized_object(
        &mut self,
        value: &Value,
        min: usize,
        max: usize,
        expected: &'static str,
    ) -> Step {
        let fits = value.as_object().is_none_or(|members| (min..=max).contains(&members.len()));
        self.require(fits, value, expected)
    }

    /// Checks for an array of which `min` to `max` elements pass `check`.
    pub fn contains(
        &mut self,
        value: &Value,
        check: Check,
        min: usize,
        max: usize,
        expected: &'static str,
    ) -> Step {
        let Value::Array(elements) = value else { return self.mismatch(value, "an array") };
        self.enter(value)?;
        let mut count = 0;
        for element in elements {
            count += usize::from(self.passes(element, check)?);
        }
        self.leave();
        self.require((min..=max).contains(&count), value, expected)
    }

    /// Checks for an object whose keys all pass `test`.
    pub fn keys(&mut self, value: &Value, test: KeyTest, expected: &'static str) -> Step {
        let Value::Object(members) = value else { return self.mismatch(value, "an object") };
        for (key, member) in members {
            if !self.decided(member, test(key))? {
                self.unexpected_key(member, expected)?;
            }
        }
        Ok(())
    }
}
