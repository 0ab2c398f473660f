//! A key that compares without calling `memcmp`, for look-ups in the maps of a `Value`.

use std::{borrow::Borrow, cmp::Ordering};

/// It orders and hashes as its `str` does, so it can stand for a `String` in either kind of map.
#[derive(Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Key(str);

impl Key {
    #[inline]
    pub fn new(text: &str) -> &Self {
        // SAFETY: `Key` is a transparent wrapper of `str`.
        unsafe { &*(std::ptr::from_ref(text) as *const Self) }
    }
}

impl Borrow<Key> for String {
    #[inline]
    fn borrow(&self) -> &Key {
        Key::new(self)
    }
}

impl Ord for Key {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // Most keys differ in their first byte.
        let (ours, theirs) = (self.0.as_bytes(), other.0.as_bytes());
        match ours.first().cmp(&theirs.first()) {
            Ordering::Equal if ours == theirs => Ordering::Equal,
            Ordering::Equal => ours.iter().cmp(theirs),
            unequal => unequal,
        }
    }
}

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
