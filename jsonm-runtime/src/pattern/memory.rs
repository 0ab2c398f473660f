//! The limit on the memory of a typed value.
//!
//! The two bytes of `{}` can stand for a struct of many optional fields, so a small request could
//! ask for gigabytes. Lists, maps, boxes, trees and defaults count what they allocate, and fail past
//! the limit. The document's own strings are not counted one by one: their copies are no longer than
//! its text, so one byte of each byte's share is set aside for them.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::document::lookup::IS_HASHED;

pub(crate) const LESS_MEMORY: &str = "a document whose typed value takes less memory for its size";

/// What any document may take, however short.
const BASE_BYTES: usize = 32 << 20;

/// How many further bytes each byte of text may take, unless the build says otherwise.
const RATIO: u32 = 128;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Allowance {
    left: usize,
    /// Zero once the document's share has been added to `left`.
    pub ratio: u32,
    /// Whether the result will own its strings, so that each use of a default copies those too.
    pub owns_strings: bool,
}

impl Allowance {
    /// For a tree that is no part of a typed value.
    pub const UNLIMITED: Self = Self { left: usize::MAX, ratio: 0, owns_strings: false };

    #[inline]
    pub fn new() -> Self {
        Self { left: BASE_BYTES, ratio: RATIO, owns_strings: false }
    }

    /// The share is given only once, however often the ratio is set.
    #[inline]
    pub fn set_ratio(&mut self, ratio: u32) {
        if self.ratio > 0 {
            self.ratio = ratio;
        }
    }

    /// Takes `bytes` if they are there. Measuring a `Value` is slow, so `text_len` is called only
    /// once the base is used up.
    #[inline]
    pub fn spend(&mut self, bytes: usize, text_len: impl FnOnce() -> usize) -> bool {
        if bytes > self.left && self.ratio > 0 {
            self.add_share(text_len());
        }
        self.left.checked_sub(bytes).map(|left| self.left = left).is_some()
    }

    #[cold]
    pub fn add_share(&mut self, text_len: usize) {
        let ratio = std::mem::take(&mut self.ratio).saturating_sub(1);
        self.left = self.left.saturating_add(text_len.saturating_mul(ratio as usize));
    }

    /// What is left, with no share to come.
    pub fn lent(self) -> Self {
        Self { ratio: 0, ..self }
    }

    /// How much has been spent since it was `earlier`.
    pub fn spent_since(self, earlier: Self) -> usize {
        earlier.left - self.left
    }
}

/// A collection that allocates as it grows.
pub trait Growing {
    /// About how many bytes it allocates to take one more.
    fn growth(&self) -> usize;
}

impl<T> Growing for Option<T> {
    #[inline]
    fn growth(&self) -> usize {
        0
    }
}

/// It doubles. It starts with room for four items, or for one of more than a kilobyte.
impl<T> Growing for Vec<T> {
    #[inline]
    fn growth(&self) -> usize {
        let first = if size_of::<T>() > 1024 { 1 } else { 4 };
        if self.len() < self.capacity() { 0 } else { self.len().max(first) * size_of::<T>() }
    }
}

impl<K, T> Growing for BTreeMap<K, T> {
    #[inline]
    fn growth(&self) -> usize {
        tree_growth(self.len(), size_of::<(K, T)>())
    }
}

impl Growing for Map<String, Value> {
    #[inline]
    fn growth(&self) -> usize {
        // A hashed map also has a hash and an index for each entry, and at worst room for two.
        let entry = size_of::<(String, Value)>();
        match self.len() {
            len if !IS_HASHED => tree_growth(len, entry),
            0 => 4 * (entry + 16),
            1 | 2 => 0,
            _ => 3 * (entry + 16),
        }
    }
}

/// A node of a B-tree has room for eleven entries, and at worst holds five. The twelfth entry splits
/// the first node into three.
#[inline]
fn tree_growth(len: usize, entry_bytes: usize) -> usize {
    let node = 11 * entry_bytes + 16;
    match len {
        0 => node,
        1..11 => 0,
        11 => 2 * node + 96,
        _ => node / 5,
    }
}
