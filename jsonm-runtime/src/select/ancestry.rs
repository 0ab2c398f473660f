//! The selected nodes of a `Value` and the containers around them, as a tree of its own.
//!
//! Each node is listed once, however many results lie inside it. So a long key above a thousand
//! results costs one entry, where a pointer for each result would repeat it a thousand times.

use std::{collections::HashMap, ops::Index};

use serde_json::Value;

use super::memo::IdMap;
use crate::{
    document::tree::address,
    error::{Segment, pointer},
};

/// The number of an entry. A container's is lower than those of the nodes inside it.
pub(super) type Id = usize;

pub(super) const ROOT: Id = 0;

#[derive(Clone, Copy)]
pub(super) struct Entry<'a> {
    /// The root is its own parent, and its segment means nothing.
    pub parent: Id,
    pub segment: Segment<&'a str>,
    pub value: &'a Value,
}

pub(super) struct Ancestry<'a> {
    pub entries: Vec<Entry<'a>>,
    /// `None` if a node that the search reaches in two ways may be listed twice, which is quicker.
    by_address: Option<IdMap<usize, Id>>,
    /// The entries of members that do not exist yet, by their parent and key.
    missing: HashMap<(Id, &'a str), Id>,
}

impl<'a> Ancestry<'a> {
    pub fn new(root: &'a Value) -> Self {
        let mut entries = Vec::with_capacity(16);
        entries.push(Entry { parent: ROOT, segment: Segment::Index(0), value: root });
        Self { entries, by_address: Some(IdMap::default()), missing: HashMap::new() }
    }

    /// An ancestry that is good only for pointers, because it may list a container more than once.
    pub fn with_repeats(root: &'a Value) -> Self {
        Self { by_address: None, ..Self::new(root) }
    }

    /// The number of `entry`, which is added if its node is new.
    pub fn add(&mut self, entry: Entry<'a>) -> Id {
        let (address, next) = (address(entry.value), self.entries.len());
        let id = self.by_address.as_mut().map_or(next, |ids| *ids.entry(address).or_insert(next));
        if id == next {
            self.entries.push(entry);
        }
        id
    }

    /// The number of the member `key`, which `parent` lacks.
    pub fn add_missing(&mut self, parent: Id, key: &'a str) -> Id {
        *self.missing.entry((parent, key)).or_insert_with(|| {
            self.entries.push(Entry { parent, segment: Segment::Key(key), value: &Value::Null });
            self.entries.len() - 1
        })
    }

    /// The entries on the way from the root, which is left out, down to `id`.
    pub fn way_to(&self, id: Id) -> impl Iterator<Item = Id> {
        let upward = std::iter::successors(Some(id), |&id| Some(self[id].parent));
        upward.take_while(|&id| id != ROOT).collect::<Vec<_>>().into_iter().rev()
    }

    pub fn pointer(&self, id: Id) -> String {
        pointer(self.way_to(id).map(|id| self[id].segment))
    }
}

impl<'a> Index<Id> for Ancestry<'a> {
    type Output = Entry<'a>;

    fn index(&self, id: Id) -> &Entry<'a> {
        &self.entries[id]
    }
}
