//! Whether the elements of an array all differ: numbers by value, and objects in any key order.
//!
//! Elements are hashed, and only those with equal hashes are compared. The hashes of long arrays are
//! kept, so unique arrays inside one another cost no more than their size.

use std::{
    borrow::Cow,
    collections::HashMap,
    hash::{BuildHasher, Hash, Hasher},
};

use crate::{
    examiner::{Examiner, Scalar},
    fault::{MAX_DEPTH, Step},
    kind::Kind,
};

/// Up to this many strings, comparing each pair beats hashing them.
pub(crate) const FEW_ELEMENTS: usize = 16;

/// The hash of an array is kept if it took hashing this many values.
const WORTH_KEEPING: usize = 16;

/// The hashes of one document's values. Their seed is random, so a document cannot make them collide.
#[derive(Default)]
pub(crate) struct Hashes {
    /// By the place of the array.
    kept: HashMap<usize, u64>,
    /// How many values have been hashed, less those inside the arrays that are kept.
    work: usize,
}

impl Hashes {
    pub fn are_distinct<'a, E: Examiner<'a>>(&mut self, e: &mut E, array: E::Node) -> Step<bool> {
        let mut hashed = Vec::new();
        self.of_array(e, array, MAX_DEPTH, |hash, element| hashed.push((hash, element)))?;
        hashed.sort_unstable_by_key(|&(hash, _)| hash);
        for alike in hashed.chunk_by(|a, b| a.0 == b.0) {
            for (index, &(_, later)) in alike.iter().enumerate() {
                for &(_, earlier) in &alike[..index] {
                    if are_equal(e, earlier, later)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    fn of<'a, E: Examiner<'a>>(&mut self, e: &mut E, node: E::Node, depth_left: u32) -> Step<u64> {
        self.work += 1;
        match (e.kind_of(node), depth_left.checked_sub(1)) {
            (Kind::Array | Kind::Object, None) => e.too_deep(node),
            (Kind::Array, Some(depth_left)) => match self.kept.get(&e.place_of(node)) {
                Some(&hash) => Ok(hash),
                None => self.of_array(e, node, depth_left, |_, _| {}),
            },
            (Kind::Object, Some(depth_left)) => {
                let mut hasher = self.hasher(Kind::Object);
                for (key, member) in sorted_members(e, node)? {
                    self.work += key.len() / 16;
                    (key, self.of(e, member, depth_left)?).hash(&mut hasher);
                }
                Ok(hasher.finish())
            }
            _ => {
                let scalar = e.scalar(node)?;
                if let Scalar::String(text) = &scalar {
                    self.work += text.len() / 16;
                }
                Ok(self.kept.hasher().hash_one(scalar))
            }
        }
    }

    /// `tell` gets each element with its hash.
    fn of_array<'a, E: Examiner<'a>>(
        &mut self,
        e: &mut E,
        array: E::Node,
        depth_left: u32,
        mut tell: impl FnMut(u64, E::Node),
    ) -> Step<u64> {
        let (mut hasher, mut elements, work) =
            (self.hasher(Kind::Array), e.children(array), self.work);
        while let Some((_, element)) = e.next(&mut elements)? {
            let hash = self.of(e, element, depth_left)?;
            hasher.write_u64(hash);
            tell(hash, element);
        }
        if self.work - work >= WORTH_KEEPING {
            self.kept.insert(e.place_of(array), hasher.finish());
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
fn are_equal<'a, E: Examiner<'a>>(e: &mut E, a: E::Node, b: E::Node) -> Step<bool> {
    match (e.kind_of(a), e.kind_of(b)) {
        (Kind::Array, Kind::Array) => {
            let (mut left, mut right) = (e.children(a), e.children(b));
            loop {
                match (e.next(&mut left)?, e.next(&mut right)?) {
                    (Some((_, a)), Some((_, b))) if are_equal(e, a, b)? => {}
                    (a, b) => return Ok(a.is_none() && b.is_none()),
                }
            }
        }
        (Kind::Object, Kind::Object) => {
            let (left, right) = (sorted_members(e, a)?, sorted_members(e, b)?);
            for (a, b) in left.iter().zip(&right) {
                if a.0 != b.0 || !are_equal(e, a.1, b.1)? {
                    return Ok(false);
                }
            }
            Ok(left.len() == right.len())
        }
        (own, other) => Ok(own == other && e.scalar(a)? == e.scalar(b)?),
    }
}

/// Of a repeated key, only the last member counts.
fn sorted_members<'a, E: Examiner<'a>>(
    e: &mut E,
    object: E::Node,
) -> Step<Vec<(Cow<'a, str>, E::Node)>> {
    let (mut members, mut children) = (Vec::new(), e.children(object));
    while let Some(member) = e.next(&mut children)? {
        members.push(member);
    }
    members.reverse();
    members.sort_by(|a, b| a.0.cmp(&b.0));
    members.dedup_by(|a, b| a.0 == b.0);
    Ok(members)
}
