//! What a search remembers of the nodes that it has seen.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

/// The number of a table of answers by node. Each belongs to one place in the generated code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Memo(pub usize);

/// For a table and the id of a node: the node at which the search from there ended, if it did.
pub(super) type Memos<Node> = HashMap<(Memo, usize), Option<Node>, BuildHasherDefault<IdHasher>>;

/// Hashes addresses and offsets. It needs no secret: a text would have to grow with the square of
/// the number of offsets that it wants to collide.
#[derive(Default)]
pub(super) struct IdHasher(u64);

impl Hasher for IdHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        let product = u128::from(self.0 ^ word as u64) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
