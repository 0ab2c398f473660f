//! A key that compares without calling `memcmp`, for look-ups in the maps of a `Value`.

use std::{borrow::Borrow, cmp::Ordering};

use super::rarely;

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

impl PartialOrd for Key {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
