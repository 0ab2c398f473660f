//! Values that the pattern does not look into. Their syntax is still checked in full.
//!
//! A union whose tag comes last skips a subtree once for each level above it. When skipping has
//! cost several times the text's length, the ends of all containers are indexed instead.

use std::ops::Range;

use super::Reader;
use crate::{
    fault::{MAX_DEPTH, Step},
    input,
    keys::Keys,
    kind::Kind,
    scan::{Backend, Scanned, byte, skip, walk},
};

/// Shorter containers are quicker to skip than to look up.
const INDEXED_BYTES: usize = 64;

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
        if self.rereads_too_much()
            && let Some(end) = self.indexed_end()?
        {
            self.at = end;
            return Ok(());
        }
        self.skip_to(skip::value_end(self.bytes(), self.at, MAX_DEPTH - self.depth))
    }

    /// Passes any value of one type.
    #[inline]
    pub fn any_of_kind(&mut self, kind: Kind, expected: &'static str) -> Step {
        if self.kind() == kind { self.any() } else { self.mismatch(expected) }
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
        if self.notes().containers.is_none() {
            let containers = self.scanned(large_containers(self.bytes()))?;
            self.notes().containers = Some(containers);
        }
        let at = self.at;
        let containers = self.notes().containers.as_deref().unwrap_or_default();
        let found = containers.binary_search_by_key(&at, |container| container.start);
        Ok(found.ok().map(|index| containers[index].end))
    }
}

fn large_containers(json: &[u8]) -> Scanned<Vec<Range<usize>>> {
    let (mut all, mut open) = (Vec::new(), Vec::new());
    walk::walk(json, input::open(json)?.1, MAX_DEPTH, |at| {
        if matches!(byte(json, at), b'[' | b'{') {
            open.push(all.len());
            all.push(at..at);
        } else if let Some(index) = open.pop() {
            all[index].end = at + 1;
            if all[index].len() < INDEXED_BYTES {
                all.truncate(index);
            }
        }
    })?;
    Ok(all)
}
