//! Finds a member of a `Map`, whichever kind of map `serde_json` was built with.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::scan::MapKey;

/// Whether `serde_json` has `preserve_order` on. That map is the larger type. It is quick to go
/// through, but hashes each key that it is asked for.
pub(crate) const IS_HASHED: bool =
    size_of::<Map<String, Value>>() > size_of::<BTreeMap<String, Value>>();

/// Up to this many members, comparing each key's length beats hashing the wanted one.
const FEW_MEMBERS: usize = 32;

/// The member of `members` under `key`.
#[inline]
pub fn member<'a>(members: &'a Map<String, Value>, key: &str) -> Option<&'a Value> {
    if IS_HASHED && members.len() <= FEW_MEMBERS {
        return members.iter().find_map(|(name, value)| (name == key).then_some(value));
    }
    members.get(MapKey::new(key))
}

/// Whether going through `members` is quicker than asking it for each of so many `keys`.
#[inline]
pub fn is_quick_to_iterate(members: &Map<String, Value>, keys: usize) -> bool {
    // Asking costs about as much as passing this many members.
    members.len() <= keys * if IS_HASHED { 12 } else { 2 }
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
                assert_eq!(member(&members, &name), members.get(&name), "{name:?}");
            }
        }
    }
}
