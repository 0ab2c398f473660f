//! A value in a text.

use crate::error::MAX_DEPTH;

#[derive(Clone, Copy)]
pub struct Node {
    pub(super) at: usize,
    /// How many containers are open around it.
    pub(super) depth: u32,
}

impl Node {
    #[inline]
    pub(super) fn child(self, at: usize) -> Self {
        Self { at, depth: self.depth + 1 }
    }

    #[inline]
    pub(super) fn depth_left(self) -> u32 {
        MAX_DEPTH - self.depth
    }
}
