//! Values that the pattern does not look into. Their syntax is still checked in full.
//!
//! A union whose tag comes last skips a subtree once for each level above it. When skipping has
//! cost several times the text's length, the ends of all containers are indexed instead.

use crate::{
    document::{Containers, input},
    error::{MAX_DEPTH, Step},
    json::Keys,
    pattern::Reader,
    scan::{Backend, Scanned, skip},
};

/// Blocks take long to start, so after a skip shorter than this, the next starts with tokens.
const SHORT_SKIP_BYTES: usize = 64;

/// How many members it then passes by tokens.
pub(super) const PATIENCE: u8 = 3;

impl Reader<'_, '_> {
    /// Passes any value.
    #[inline]
    pub fn any(&mut self) -> Step {
        if self.peek() == b'"' { self.string("") } else { self.any_but_string() }
    }

    fn any_but_string(&mut self) -> Step {
        if self.is_vetted()
            && matches!(self.peek(), b'[' | b'{')
            && let Some(end) = self.vetted_end()
        {
            self.at = end;
            return Ok(());
        }
        if self.rereads_too_much()
            && matches!(self.peek(), b'[' | b'{')
            && let Some(end) = self.indexed_end()?
        {
            self.at = end;
            return Ok(());
        }
        self.skip_to(skip::value_end(self.bytes(), self.at, MAX_DEPTH - self.depth))
    }

    /// From a member's value, moves to a key such that none of `keys` was passed on the way, or
    /// else to the object's closing brace. Tells whether it is on a key.
    #[inline]
    pub(crate) fn skip_members(&mut self, keys: &Keys) -> Step<bool> {
        if self.rereads_too_much() {
            self.any()?;
            return self.seek_key(usize::MAX);
        }
        let (start, depth_left) = (self.at, MAX_DEPTH - self.depth);
        self.skip_to(skip::members_end(Backend::best(), self.bytes(), self.at, depth_left, keys))?;
        self.patience = if self.at - start < SHORT_SKIP_BYTES { PATIENCE } else { 0 };
        Ok(self.peek() == b'"')
    }

    #[inline]
    pub(super) fn skip_to(&mut self, end: Scanned) -> Step {
        let end = self.scanned(end)?;
        self.skipped += end - self.at;
        self.at = end;
        Ok(())
    }

    #[inline]
    pub(super) fn rereads_too_much(&self) -> bool {
        self.skipped / 4 > self.text.len() + 1024
    }

    #[cold]
    fn indexed_end(&mut self) -> Step<Option<usize>> {
        if self.state.notes().containers.is_none() {
            let root = self.scanned(input::open(self.bytes()))?.1;
            let containers = self.scanned(Containers::of(self.bytes(), root))?;
            self.state.notes().containers = Some(containers);
        }
        let at = self.at;
        Ok(self.state.notes().containers.as_ref().and_then(|containers| containers.end(at)))
    }
}
