//! Finds a member of a `Map`, whichever kind of map `serde_json` was built with.

use std::{
    borrow::Borrow,
    cmp::Ordering,
    collections::BTreeMap,
    hash::{Hash, Hasher},
};

use serde_json::{Map, Value};

/// Up to this many members, comparing the keys' lengths beats a look-up. The map of
/// `preserve_order`, which is the larger type, is quicker to go through and slower to search.
const FEW_MEMBERS: usize =
    if size_of::<Map<String, Value>>() > size_of::<BTreeMap<String, Value>>() { 32 } else { 4 };

#[inline]
pub(super) fn get<'a>(members: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    if members.len() <= FEW_MEMBERS {
        return members.iter().find_map(|(key, value)| (key == name).then_some(value));
    }
    search(members, name)
}

#[inline(never)]
fn search<'a>(members: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    members.get::<dyn Name>(&name)
}

/// A key that orders as `str` does, but without a call of `memcmp`: the keys that a search passes
/// mostly differ from the wanted one in their first byte.
trait Name {
    fn text(&self) -> &str;
}

impl<T: AsRef<str>> Name for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

impl<'a> Borrow<dyn Name + 'a> for String {
    #[inline]
    fn borrow(&self) -> &(dyn Name + 'a) {
        self
    }
}

impl Ord for dyn Name + '_ {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let (one, other) = (self.text().as_bytes(), other.text().as_bytes());
        match (one.first(), other.first()) {
            (Some(a), Some(b)) if a != b => a.cmp(b),
            _ => one.cmp(other),
        }
    }
}

impl PartialOrd for dyn Name + '_ {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for dyn Name + '_ {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for dyn Name + '_ {}

impl Hash for dyn Name + '_ {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_are_those_that_the_map_finds() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut name = || -> String {
            (0..random.usize(..5)).filter_map(|_| random.choice(['\0', 'a', 'b', 'é'])).collect()
        };
        for size in 0..150 {
            let members: Map<_, _> = (0..size).map(|index| (name(), index.into())).collect();
            for name in (0..50).map(|_| name()) {
                assert_eq!(get(&members, &name), members.get(&name), "{name:?}");
            }
        }
    }
}
