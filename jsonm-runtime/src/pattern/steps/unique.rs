//! Whether the elements of an array all differ: numbers by value, and objects in any key order.
//!
//! Elements are hashed, and only those with equal hashes are compared. The hashes of long arrays are
//! kept, so unique arrays inside one another cost no more than their size.

use std::{
    borrow::Cow,
    hash::{BuildHasher, Hash, Hasher},
};

use serde_json::Value;

use crate::{
    error::{ALL_DIFFERENT, ErrorKind, MAX_DEPTH, SHALLOWER, Step},
    json::Kind,
    pattern::{Checker, Hashes, Reader, Scalar, Side},
};

/// Up to this many strings, comparing each pair beats hashing them.
const FEW_ELEMENTS: usize = 16;

/// The hash of an array is kept if it took hashing this many values.
const WORTH_KEEPING: usize = 16;

impl Reader<'_, '_> {
    /// Passes any value but an array with two equal elements.
    pub fn unique(&mut self) -> Step {
        if self.kind() != Kind::Array {
            return self.any();
        }
        let array = self.cursor();
        if self.pass_few_distinct_strings().is_some() {
            return Ok(());
        }
        self.go_to(array);
        self.any()?;
        refuse_repeats(self, array)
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
}

impl Checker<'_> {
    /// Refuses an array with two equal elements.
    pub fn unique(&mut self, value: &Value) -> Step {
        let Some(elements @ [_, _, ..]) = value.as_array().map(Vec::as_slice) else {
            return Ok(());
        };
        let is_new_string = |(index, element): (usize, &Value)| {
            element.as_str().is_some_and(|text| elements[..index].iter().all(|other| other != text))
        };
        if elements.len() <= FEW_ELEMENTS && elements.iter().enumerate().all(is_new_string) {
            return Ok(());
        }
        refuse_repeats(self, value)
    }
}

fn refuse_repeats<'a, S: Side<'a>>(side: &mut S, array: S::Node) -> Step {
    let (mut hashes, mut hashed) = (std::mem::take(&mut side.state().notes().hashes), Vec::new());
    hashes.of_array(side, array, MAX_DEPTH, |hash, element| hashed.push((hash, element)))?;
    side.state().notes().hashes = hashes;
    hashed.sort_unstable_by_key(|&(hash, _)| hash);
    for alike in hashed.chunk_by(|a, b| a.0 == b.0) {
        for (index, &(_, later)) in alike.iter().enumerate() {
            for &(_, earlier) in &alike[..index] {
                if are_equal(side, earlier, later)? {
                    return side.refuse_node(array, ALL_DIFFERENT);
                }
            }
        }
    }
    Ok(())
}

impl Hashes {
    fn of<'a, S: Side<'a>>(&mut self, side: &mut S, node: S::Node, depth_left: u32) -> Step<u64> {
        self.work += 1;
        match (side.kind_of(node), depth_left.checked_sub(1)) {
            (Kind::Array | Kind::Object, None) => {
                side.abort_at(node, ErrorKind::TooDeep, SHALLOWER)
            }
            (Kind::Array, Some(depth_left)) => match self.kept.get(&side.place_of(node)) {
                Some(&hash) => Ok(hash),
                None => self.of_array(side, node, depth_left, |_, _| {}),
            },
            (Kind::Object, Some(depth_left)) => {
                let mut hasher = self.hasher(Kind::Object);
                for (key, member) in sorted_members(side, node)? {
                    self.work += key.len() / 16;
                    (key, self.of(side, member, depth_left)?).hash(&mut hasher);
                }
                Ok(hasher.finish())
            }
            _ => {
                let scalar = side.scalar(node)?;
                if let Scalar::String(text) = &scalar {
                    self.work += text.len() / 16;
                }
                Ok(self.kept.hasher().hash_one(scalar))
            }
        }
    }

    /// `tell` gets each element with its hash.
    fn of_array<'a, S: Side<'a>>(
        &mut self,
        side: &mut S,
        array: S::Node,
        depth_left: u32,
        mut tell: impl FnMut(u64, S::Node),
    ) -> Step<u64> {
        let (mut hasher, mut elements, work) =
            (self.hasher(Kind::Array), side.children(array), self.work);
        while let Some((_, element)) = side.next(&mut elements)? {
            let hash = self.of(side, element, depth_left)?;
            hasher.write_u64(hash);
            tell(hash, element);
        }
        if self.work - work >= WORTH_KEEPING {
            self.kept.insert(side.place_of(array), hasher.finish());
            self.work = work;
        }
        Ok(hasher.finish())
    }

    /// It starts with a byte that no scalar's hash starts with.
    fn hasher(&self, kind: Kind) -> impl Hasher + use<> {
        let mut hasher = self.kept.hasher().build_hasher();
        hasher.write_u8(if kind == Kind::Array { b'[' } else { b'{' });
        hasher
    }
}

/// Both have been hashed, so neither is too deep.
fn are_equal<'a, S: Side<'a>>(side: &mut S, a: S::Node, b: S::Node) -> Step<bool> {
    match (side.kind_of(a), side.kind_of(b)) {
        (Kind::Array, Kind::Array) => {
            let (mut left, mut right) = (side.children(a), side.children(b));
            loop {
                match (side.next(&mut left)?, side.next(&mut right)?) {
                    (Some((_, a)), Some((_, b))) if are_equal(side, a, b)? => {}
                    (a, b) => return Ok(a.is_none() && b.is_none()),
                }
            }
        }
        (Kind::Object, Kind::Object) => {
            let (left, right) = (sorted_members(side, a)?, sorted_members(side, b)?);
            for (a, b) in left.iter().zip(&right) {
                if a.0 != b.0 || !are_equal(side, a.1, b.1)? {
                    return Ok(false);
                }
            }
            Ok(left.len() == right.len())
        }
        (own, other) => Ok(own == other && side.scalar(a)? == side.scalar(b)?),
    }
}

/// Of a repeated key, only the last member counts.
fn sorted_members<'a, S: Side<'a>>(
    side: &mut S,
    object: S::Node,
) -> Step<Vec<(Cow<'a, str>, S::Node)>> {
    let (mut members, mut children) = (Vec::new(), side.children(object));
    while let Some(member) = side.next(&mut children)? {
        members.push(member);
    }
    members.reverse();
    members.sort_by(|a, b| a.0.cmp(&b.0));
    members.dedup_by(|a, b| a.0 == b.0);
    Ok(members)
}
