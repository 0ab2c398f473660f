//! Evaluates selectors on a table of the value's nodes.
//!
//! Each part of a selector is one sweep over that table, so the cost is the product of their
//! sizes, and nothing recurses on the value.

pub mod edit;
mod group;
mod operand;
mod path;
mod stringify;
mod table;

use jsonm_parse::selector::Selector;
use serde_json::Value;
use table::{Id, Table};

/// The nodes of `value` that `selector` picks, in its order, each with its RFC 6901 pointer.
pub fn locate<'a>(selector: &Selector, value: &'a Value) -> Vec<(String, &'a Value)> {
    let selection = Selection::new(selector, value);
    selection.pointers().zip(selection.nodes()).collect()
}

/// The nodes that a selector picks. Their pointers and paths are made one at a time, because
/// together they can be far larger than the document.
pub struct Selection<'s, 'a> {
    selector: &'s Selector,
    table: Table<'a>,
    found: Vec<Id>,
}

/// Members that `set` creates.
pub struct Addition<'s, 'a> {
    /// The object that lacks the first of `names`.
    pub object: &'a Value,
    /// The last gets the new value, and each of the others an object that holds the next.
    pub names: Vec<&'s str>,
    id: Id,
}

impl<'s, 'a> Selection<'s, 'a> {
    /// Runs `selector` on `value`.
    pub fn new(selector: &'s Selector, value: &'a Value) -> Self {
        let table = Table::new(value);
        let found = match selector {
            Selector::Path(steps) => path::select(&table, steps),
            Selector::Group(chains) => group::select(&table, chains),
        };
        Self { selector, table, found }
    }

    /// The nodes, in the selector's order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &'a Value> {
        self.found.iter().map(|&id| self.table[id].value)
    }

    /// The RFC 6901 pointer of each.
    pub fn pointers(&self) -> impl Iterator<Item = String> {
        self.found.iter().map(|&id| self.table.pointer(id))
    }

    /// For each, a JSONMatch path that selects it alone.
    pub fn paths(&self) -> impl Iterator<Item = String> {
        let keys = stringify::unique_keys(&self.table);
        self.found.iter().map(move |&id| stringify::path(&self.table, &keys, id))
    }

    /// The nodes that are not inside another, in the order of the document.
    pub fn outermost(&self) -> impl Iterator<Item = &'a Value> {
        self.outermost_ids().map(|id| self.table[id].value)
    }

    /// What `set` creates, with the additions to one object next to each other.
    pub fn additions(&self) -> impl Iterator<Item = Addition<'s, 'a>> {
        let (names, is_covered) = (self.selector.creatable_names(), self.covered());
        let mut lacking = match self.selector {
            Selector::Path(steps) => path::lacking(&self.table, steps, names.len()),
            Selector::Group(_) => Vec::new(),
        };
        lacking.retain(|&(id, _)| !is_covered[id]);
        lacking.sort_unstable();
        // `[@, a].a.a` asks the object under `a` for both `a` and `a.a`. The outer one wins.
        let mut kept = Vec::new();
        for all in lacking.chunk_by(|one, other| one.0 == other.0) {
            kept.extend(all.iter().filter(|&&(_, from)| {
                !all.iter()
                    .any(|&(_, outer)| outer > from && names[from..].starts_with(&names[outer..]))
            }));
        }
        kept.into_iter().map(move |(id, from): (Id, usize)| Addition {
            object: self.table[id].value,
            names: names[from..].to_vec(),
            id,
        })
    }

    fn outermost_ids(&self) -> impl Iterator<Item = Id> {
        let is_covered = self.covered();
        self.table.ids().filter(move |&id| {
            is_covered[id] && !self.table[id].parent.is_some_and(|up| is_covered[up])
        })
    }

    /// Whether each node is selected or is inside a selected one.
    fn covered(&self) -> Vec<bool> {
        let mut is_covered = self.table.column(|_| false);
        self.found.iter().for_each(|&id| is_covered[id] = true);
        for id in self.table.ids() {
            is_covered[id] |= self.table[id].parent.is_some_and(|up| is_covered[up]);
        }
        is_covered
    }
}
