//! Tests of the elements or members of a value as a whole.

use std::borrow::Cow;

use super::{Reader, Scan};
use crate::{
    ErrorKind,
    collection::{self, Claim, Claims, Cover, KeyTest},
    fault::{ALL_DIFFERENT, Fault, Step},
    kind::Kind,
    making::Source,
    repeats::{self, KeyIndex},
    scan::{byte, token},
    unique::FEW_ELEMENTS,
};

impl<'a> Reader<'a, '_> {
    /// Passes an array or an object. `pass` must pass each value in it, and gets a member's key.
    pub(super) fn each_child(
        &mut self,
        expected: &'static str,
        mut pass: impl FnMut(&mut Self, Option<Cow<'a, str>>) -> Step,
    ) -> Step {
        if self.kind() == Kind::Array {
            let mut list = self.open_array(expected)?;
            while list.has_more() {
                pass(self, None)?;
                self.next_element(&mut list)?;
            }
            return self.close_array(list, 0, usize::MAX, expected);
        }
        let object = self.open_object(expected)?;
        while let Some(key) = self.next_key(&object)? {
            pass(self, Some(key))?;
        }
        self.close_map()
    }

    /// As [`Reader::each_child`], for a value that must be of this `kind`.
    fn each_child_of(
        &mut self,
        kind: Kind,
        pass: impl FnMut(&mut Self, Option<Cow<'a, str>>) -> Step,
    ) -> Step {
        let expected = if kind == Kind::Array { "an array" } else { "an object" };
        if self.kind() == kind { self.each_child(expected, pass) } else { self.mismatch(expected) }
    }

    fn require_of(&mut self, start: usize, verdict: bool, expected: &'static str) -> Step {
        if verdict { Ok(()) } else { self.fail(Fault::new(ErrorKind::Mismatch, start, expected)) }
    }

    /// Passes any value but an array with two equal elements.
    pub fn unique(&mut self) -> Step {
        if self.kind() != Kind::Array {
            return self.any();
        }
        let (start, depth) = (self.at, self.depth);
        if self.pass_few_distinct_strings().is_some() {
            return Ok(());
        }
        (self.at, self.depth) = (start, depth);
        self.any()?;
        let mut hashes = std::mem::take(&mut self.notes().hashes);
        let are_distinct = hashes.are_distinct(self, (start, depth))?;
        self.notes().hashes = hashes;
        self.require_of(start, are_distinct, ALL_DIFFERENT)
    }

    /// Passes the usual array of [`Reader::unique`] without allocating. At any other it gives up.
    fn pass_few_distinct_strings(&mut self) -> Option<()> {
        let (mut list, mut seen) = (self.open_array("").ok()?, [""; FEW_ELEMENTS]);
        while list.has_more() {
            let text = self.padded.plain_string(self.at)?;
            let (earlier, [slot, ..]) = seen.split_at_mut(list.passed()) else { return None };
            if earlier.contains(&text) {
                return None;
            }
            *slot = text;
            self.at += text.len() + 2;
            self.next_element(&mut list).ok()?;
        }
        self.close_array(list, 0, FEW_ELEMENTS, "").ok()
    }

    /// Passes any value but an object with fewer than `min` or more than `max` members.
    pub fn sized_object(&mut self, min: usize, max: usize, expected: &'static str) -> Step {
        if self.kind() != Kind::Object {
            return self.any();
        }
        let (start, mut keys) = (self.at, Vec::new());
        if min <= 1 && max == usize::MAX {
            let is_empty = byte(self.bytes(), token::skip_space(self.bytes(), start + 1)) == b'}';
            self.any()?;
            return self.require_of(start, min == 0 || !is_empty, expected);
        }
        self.each_child(expected, |r, key| {
            keys.extend(key);
            r.any()
        })?;
        // A repeated key is one member of the `Value`.
        keys.sort_unstable();
        keys.dedup();
        self.require_of(start, (min..=max).contains(&keys.len()), expected)
    }

    /// Passes an array of which `min` to `max` elements pass `scan`.
    pub fn contains(&mut self, scan: Scan, min: usize, max: usize, expected: &'static str) -> Step {
        let (start, mut count) = (self.at, 0);
        self.each_child_of(Kind::Array, |r, _| {
            let Some(end) = r.attempt(scan)? else { return r.any() };
            (r.at, count) = (end, count + 1);
            Ok(())
        })?;
        self.require_of(start, (min..=max).contains(&count), expected)
    }

    /// Passes an object whose keys all pass `test`.
    pub fn keys(&mut self, test: KeyTest, expected: &'static str) -> Step {
        self.each_child_of(Kind::Object, |r, key| {
            let is_allowed = r.decided(test(&key.unwrap_or_default()))?;
            let outcome = if is_allowed { r.any() } else { r.unexpected_key(expected) };
            r.go_on(outcome)
        })
    }

    /// Passes a value of this `kind` in which all that no claim covers passes `rest`. Without
    /// `rest`, there must be nothing else.
    pub fn unclaimed(&mut self, kind: Kind, claims: &[Claim<Scan>], rest: Option<Scan>) -> Step {
        let (whole, mut claims, mut indices) = ((self.at, self.depth), Claims::new(claims), 0..);
        self.each_child_of(kind, |r, key| {
            let index = indices.next().unwrap_or(0);
            let covers = |r: &mut Self, cover: Cover<Scan>| {
                let verdict = cover.holds(key.as_deref(), index, |scan| r.passes(scan))?;
                r.decided(verdict)
            };
            let holds = |r: &mut Self, when| r.at_node(whole, |r| r.passes(when));
            let outcome = match rest {
                _ if claims.account_for(r, covers, holds)? => r.any(),
                Some(scan) => scan(r),
                None => r.fail(collection::surplus(kind, r.at)),
            };
            r.go_on(outcome)
        })
    }
}

impl Source for Reader<'_, '_> {
    #[inline]
    fn repeated<K: AsRef<str>, T>(&mut self, members: &[(K, T)], key: &str) -> Option<usize> {
        if members.len() < KeyIndex::LEAST_MEMBERS {
            return repeats::position(members, key);
        }
        let depth = self.depth;
        self.notes().key_indices.entry(depth).or_default().find(members, key)
    }
}
