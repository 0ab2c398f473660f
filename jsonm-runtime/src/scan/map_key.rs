//! A key that compares without calling `memcmp`, for look-ups in the maps of a `Value`.

use std::{borrow::Borrow, cmp::Ordering};

use super::rarely;

/// It orders and hashes as its `str` does, so it can stand for a `String` in either kind of map.
#[derive(Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct MapKey(str);

impl MapKey {
    #[inline]
    pub fn new(text: &str) -> &Self {
        // SAFETY: `MapKey` is a transparent wrapper of `str`.
        unsafe { &*(std::ptr::from_ref(text) as *const Self) }
    }
}

impl Borrow<MapKey> for String {
    #[inline]
    fn borrow(&self) -> &MapKey {
        MapKey::new(self)
    }
}

impl Ord for MapKey {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // A map passes its smaller keys one by one, and most of those differ in their first byte.
        let (ours, theirs) = (self.0.as_bytes(), other.0.as_bytes());
        if let ([a, ..], [b, ..]) = (ours, theirs) {
            if a > b {
                return Ordering::Greater;
            }
            rarely();
            if a < b {
                return Ordering::Less;
            }
        }
        if ours == theirs { Ordering::Equal } else { ours.iter().cmp(theirs) }
    }
}

impl PartialOrd for MapKey {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
