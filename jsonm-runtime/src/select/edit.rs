//! Changes the nodes of a `Value` that a search has found.

use std::{cmp::Reverse, collections::HashSet, mem};

use serde_json::Value;

use super::ancestry::{Ancestry, Id, ROOT};
use crate::error::Segment;

/// The results of a search and the ways to them, in a form that does not borrow the value. Each
/// edit must be given the value that was searched, and tells how many nodes it has changed.
pub struct Targets {
    /// Numbered as in the [`Ancestry`].
    nodes: Vec<Node>,
    found: Vec<Id>,
}

struct Node {
    parent: Id,
    depth: usize,
    segment: Segment<Box<str>>,
}

impl Targets {
    pub(super) fn new(ancestry: &Ancestry<'_>, found: Vec<Id>) -> Self {
        let mut nodes: Vec<Node> = Vec::with_capacity(ancestry.entries.len());
        for entry in &ancestry.entries {
            let depth = nodes.get(entry.parent).map_or(0, |parent| parent.depth + 1);
            let segment = match entry.segment {
                Segment::Key(key) => Segment::Key(key.into()),
                Segment::Index(index) => Segment::Index(index),
            };
            nodes.push(Node { parent: entry.parent, depth, segment });
        }
        Self { nodes, found }
    }

    /// Visits the results in their order, except that each waits for the results inside it.
    pub fn update(self, root: &mut Value, change: &mut dyn FnMut(&mut Value)) -> usize {
        let Self { nodes, mut found } = self;
        // For each node, the position in `found` of the last result that is it or is inside it.
        let mut last = vec![0; nodes.len()];
        found.iter().enumerate().for_each(|(position, &id)| last[id] = position);
        for (id, node) in nodes.iter().enumerate().rev() {
            last[node.parent] = last[node.parent].max(last[id]);
        }
        found.sort_unstable_by_key(|&id| (last[id], Reverse(id)));
        let mut editor = Editor::new(root, &nodes);
        found.iter().for_each(|&id| change(editor.reach(id)));
        found.len()
    }

    /// Puts `new` in place of the results that are not inside another.
    pub fn set(self, root: &mut Value, new: &Value) -> usize {
        let outermost = self.outermost();
        let mut editor = Editor::new(root, &self.nodes);
        outermost.iter().for_each(|&id| *editor.reach(id) = new.clone());
        outermost.len()
    }

    /// Removes the results that are not inside another, unless that is the root.
    pub fn unset(self, root: &mut Value) -> usize {
        let (nodes, mut removed) = (&self.nodes, self.outermost());
        removed.retain(|&id| id != ROOT);
        // Inner containers go first, because removing an element renumbers the later ones.
        removed.sort_unstable_by_key(|&id| Reverse(nodes[id].parent));
        let mut editor = Editor::new(root, nodes);
        for siblings in removed.chunk_by(|&a, &b| nodes[a].parent == nodes[b].parent) {
            let segments = siblings.iter().map(|&id| &nodes[id].segment);
            remove(editor.reach(nodes[siblings[0]].parent), segments);
        }
        removed.len()
    }

    /// The results that are not inside another, containers before what they hold.
    fn outermost(&self) -> Vec<Id> {
        // Whether a node is a result or, once the loop has passed it, is inside one.
        let mut is_covered = vec![false; self.nodes.len()];
        self.found.iter().for_each(|&id| is_covered[id] = true);
        let mut outermost = Vec::new();
        for (id, node) in self.nodes.iter().enumerate() {
            if id != ROOT && is_covered[node.parent] {
                is_covered[id] = true;
            } else if is_covered[id] {
                outermost.push(id);
            }
        }
        outermost
    }
}

/// Removes children in one pass. `Map::remove` would reorder the others under `preserve_order`.
fn remove<'s>(container: &mut Value, children: impl Iterator<Item = &'s Segment<Box<str>>>) {
    let (mut keys, mut indices) = (HashSet::new(), Vec::new());
    for child in children {
        match child {
            Segment::Key(key) => drop(keys.insert(&**key)),
            Segment::Index(index) => indices.push(*index),
        }
    }
    if let Value::Object(members) = container {
        members.retain(|key, _| !keys.contains(key.as_str()));
    } else if let Value::Array(items) = container {
        indices.sort_unstable();
        let (mut indices, mut all) = (indices.into_iter().peekable(), 0..);
        items.retain(|_| indices.next_if_eq(&all.next().unwrap_or_default()).is_none());
    }
}

/// Moves from one node of a value to the next without going back to the root each time.
///
/// A stack of `&mut` references to nested containers cannot be written in safe Rust. So each
/// container on the way down is taken out of its parent, and is put back on the way up. Dropping
/// the editor puts them all back, so a panic in the user's closure leaves the value whole.
struct Editor<'e> {
    root: &'e mut Value,
    nodes: &'e [Node],
    /// The containers that are taken out. The one at depth 1 is first.
    taken: Vec<(Id, Value)>,
    /// Room for the containers that are still to be entered, the next one last.
    way: Vec<Id>,
}

impl<'e> Editor<'e> {
    fn new(root: &'e mut Value, nodes: &'e [Node]) -> Self {
        Self { root, nodes, taken: Vec::new(), way: Vec::new() }
    }

    /// The node `id`, with all that it holds. Members that are missing on the way are created.
    fn reach(&mut self, id: Id) -> &mut Value {
        let mut shared = self.nodes[id].parent;
        while shared != ROOT && !self.is_taken(shared) {
            self.way.push(shared);
            shared = self.nodes[shared].parent;
        }
        self.rise_to(self.nodes[shared].depth);
        while let Some(container) = self.way.pop() {
            let value = mem::take(self.child(container));
            self.taken.push((container, value));
        }
        if id == ROOT { self.root } else { self.child(id) }
    }

    fn is_taken(&self, id: Id) -> bool {
        self.taken.get(self.nodes[id].depth - 1).is_some_and(|taken| taken.0 == id)
    }

    fn rise_to(&mut self, depth: usize) {
        while self.taken.len() > depth
            && let Some((id, value)) = self.taken.pop()
        {
            *self.child(id) = value;
        }
    }

    /// The child `id` of the innermost container. Indexing adds a missing member as `null`, and
    /// makes an object of that `null` when it is indexed in turn.
    fn child(&mut self, id: Id) -> &mut Value {
        let container = self.taken.last_mut().map_or(&mut *self.root, |taken| &mut taken.1);
        match &self.nodes[id].segment {
            Segment::Key(key) => &mut container[&**key],
            Segment::Index(index) => &mut container[*index],
        }
    }
}

impl Drop for Editor<'_> {
    fn drop(&mut self) {
        self.rise_to(0);
    }
}
