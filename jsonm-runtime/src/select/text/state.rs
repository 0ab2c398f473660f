//! What a search knows of its text, from the first byte to the check of the last.

use super::{ends::Ends, finder::Stacks, leads::Leads, node::Node};
use crate::{
    Error,
    document::{Key, input},
    error::Fault,
    scan::Scanned,
};

pub struct Text<'a> {
    pub(super) text: &'a str,
    pub(super) ends: Ends<'a>,
    /// The first fault.
    fault: Option<Fault>,
    /// The keys that the open passes have given.
    pub(super) keys: Vec<Key<'a>>,
    pub(super) prefetched: Vec<Prefetched>,
    pub(super) leads: Leads,
    pub(super) stacks: Stacks,
}

/// A member that was looked up before the selector asked for it.
pub(super) struct Prefetched {
    pub(super) object: usize,
    pub(super) name: &'static str,
    /// The start and end of the member's value, if the object has one.
    pub(super) value: Option<(usize, usize)>,
}

impl<'a> Text<'a> {
    /// The text of `json`, and its root.
    #[inline]
    pub(in crate::select) fn open(json: &'a [u8]) -> Result<(Self, Node), Error> {
        let (text, at) = input::open(json).map_err(|fault| input::explain(json, fault))?;
        let root = Node { at, depth: 0 };
        let ends = Ends::new(json, root);
        let (keys, prefetched, leads, stacks) = Default::default();
        Ok((Self { text, ends, fault: None, keys, prefetched, leads, stacks }, root))
    }

    /// Checks whatever the selector has left unread.
    pub(in crate::select) fn finish(&mut self, root: Node) -> Result<(), Error> {
        let json = self.ends.bytes;
        self.attempt(|text| input::close(json, text.ends.of(root)?));
        self.fault.map_or(Ok(()), |fault| Err(input::explain(json, fault)))
    }

    /// What `read` gives, unless there has been a fault or it meets one.
    #[inline(always)]
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Scanned<T>) -> Option<T> {
        if self.fault.is_some() {
            return None;
        }
        read(self).map_err(|fault| self.fault = Some(fault)).ok()
    }
}
