//! Every check of a program, with what is known about each.

use std::{collections::HashMap, ops::Index};

use jsonm_parse::pattern::{FileId, Kinds, NodeId, Number, NumberSet};

use super::model::{Check, CheckId, Object, Rival, UnionPlan};

/// A file whose objects name more keys than this is cold. rustc takes tens of milliseconds for each
/// key that has code of its own.
const MAX_HOT_KEYS: usize = 256;
const MAX_HOT_CHECKED_KEYS: usize = 2048;

#[derive(Default)]
pub(crate) struct Checks {
    pub(super) all: Vec<Named>,
    pub(super) of_node: HashMap<NodeId, CheckId>,
    pub(super) facts: Facts,
    pub(super) unions: HashMap<CheckId, UnionPlan>,
    /// For each ambiguous array, what tells its entries apart.
    pub(super) entries: HashMap<CheckId, Vec<Rival>>,
}

#[derive(Clone)]
pub(super) struct Named {
    pub check: Check,
    /// The part of a pattern that first called for it, in snake case. Others may have it too.
    pub name: String,
    pub expected: String,
    pub kinds: Kinds,
    /// The node that first called for it, and the file of the def or root around that.
    pub node: NodeId,
    pub file: FileId,
}

/// Each list is indexed by check.
#[derive(Default)]
pub(super) struct Facts {
    pub is_cyclic: Vec<bool>,
    /// How many keys the objects of its file name.
    pub keys_of_file: Vec<usize>,
    pub is_remembered: Vec<bool>,
    pub reads_keys: Vec<bool>,
    pub allows_repeats: Vec<bool>,
    pub reaches_custom: Vec<bool>,
    pub reaches_recursive_custom: Vec<bool>,
}

/// What a generated function asks of the optimizer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inlining {
    Unasked,
    /// `#[inline]`, which also means that a function which nobody calls is not compiled.
    Hinted,
    /// In optimized builds.
    Forced,
}

impl Checks {
    pub fn ids(&self) -> impl Iterator<Item = CheckId> + use<> {
        (0..self.all.len()).map(CheckId)
    }

    /// The check of a node that a def or a root reaches.
    pub fn of(&self, node: NodeId) -> CheckId {
        self.of_node[&node]
    }

    /// The same for any node.
    pub fn find(&self, node: NodeId) -> Option<CheckId> {
        self.of_node.get(&node).copied()
    }

    pub fn name(&self, id: CheckId) -> &str {
        &self.all[id.0].name
    }

    /// What follows "expected" when it refuses a value as a whole.
    pub fn expected(&self, id: CheckId) -> &str {
        &self.all[id.0].expected
    }

    /// The types of the values that it may accept.
    pub fn kinds(&self, id: CheckId) -> Kinds {
        self.all[id.0].kinds
    }

    /// The plan of a [`Check::Or`] or a [`Check::One`].
    pub fn union(&self, id: CheckId) -> &UnionPlan {
        &self.unions[&id]
    }

    /// The entries of a [`Check::Array`] that has no strides.
    pub fn entries(&self, id: CheckId) -> &[Rival] {
        &self.entries[&id]
    }

    /// The nodes that run the application's code, each with the file in which it is used.
    pub fn customs(&self) -> impl Iterator<Item = (NodeId, FileId)> {
        self.all.iter().filter_map(|named| match named.check {
            Check::Custom(node, _) => Some((node, named.file)),
            _ => None,
        })
    }

    /// Whether it can reach itself.
    pub fn is_cyclic(&self, id: CheckId) -> bool {
        self.facts.is_cyclic[id.0]
    }

    /// Whether it may run the application's code.
    pub fn reaches_custom(&self, id: CheckId) -> bool {
        self.facts.reaches_custom[id.0]
    }

    /// Whether it runs the application's code on a value that can hold others of its kind.
    pub fn is_recursive_custom(&self, id: CheckId) -> bool {
        matches!(self[id], Check::Custom(..)) && self.is_cyclic(id)
    }

    /// Whether it is or reaches such a check. A test of its shape alone then proves nothing.
    pub fn reaches_recursive_custom(&self, id: CheckId) -> bool {
        self.facts.reaches_recursive_custom[id.0]
    }

    /// Whether it is one of so many that short code matters more than quick code.
    pub fn is_cold(&self, id: CheckId) -> bool {
        self.facts.keys_of_file[id.0] > MAX_HOT_KEYS
    }

    /// The same for code that only checks, which costs rustc less than code that builds a value.
    pub(super) fn is_cold_to_check(&self, id: CheckId) -> bool {
        self.facts.keys_of_file[id.0] > MAX_HOT_CHECKED_KEYS
    }

    /// Whether its outcome for each value must be kept, lest the work grow exponentially.
    pub fn is_remembered(&self, id: CheckId) -> bool {
        self.facts.is_remembered[id.0]
    }

    /// Whether it must make sure that the stack is not used up: a container that can hold itself.
    pub fn watches_stack(&self, id: CheckId) -> bool {
        self.is_cyclic(id) && self[id].is_container()
    }

    /// Whether it looks at the keys of some object. Wherever its failure can lead to a match, as
    /// under `!`, a text must first be searched for repeated keys: `{"a": 1}` fails on the text
    /// `{"a": 2, "a": 1}`, but passes on its `Value`, where the last one counts.
    pub fn reads_keys(&self, id: CheckId) -> bool {
        self.facts.reads_keys[id.0]
    }

    /// Whether a text must be searched for repeated keys before `branches` are tried in turn: one
    /// may fail before a repeat that the one that passes does not notice.
    pub fn need_vetting(&self, branches: &[CheckId]) -> bool {
        branches.iter().any(|&id| self.reads_keys(id))
            && branches.iter().any(|id| self.facts.allows_repeats[id.0])
    }

    /// Whether `object` takes any value under any key that it does not name.
    pub fn is_open(&self, object: &Object) -> bool {
        matches!(object.rules[..], [(None, value)] if self[value] == Check::Any)
    }

    pub fn inlining(&self, id: CheckId) -> Inlining {
        let is_leaf = |id: CheckId| !self[id].is_container() && self[id].children().is_empty();
        match &self[id] {
            _ if self.is_cold(id) || is_leaf(id) => Inlining::Hinted,
            Check::Or(two) if two.len() == 2 && two.iter().all(|&it| is_leaf(it)) => {
                Inlining::Hinted
            }
            // Pairs and triples, as of coordinates, come in long arrays.
            Check::Array(array)
                if array.length.max.is_some_and(|max| max <= 3)
                    && array.checks().into_iter().all(is_leaf) =>
            {
                Inlining::Forced
            }
            _ => Inlining::Unasked,
        }
    }

    /// If `sets` are too many to compare with, and are all integers: those in order, and whether
    /// `1.0` counts as `1`.
    pub fn listed_integers(sets: &[NumberSet]) -> Option<(Vec<i128>, bool)> {
        let by_value = sets.get(NumberSet::MAX_COMPARED)?.floats().is_some();
        let integer = |set: &NumberSet| match set.literal()? {
            Number::Integer(integer) if set.floats().is_some() == by_value => Some(integer),
            _ => None,
        };
        let mut integers = sets.iter().map(integer).collect::<Option<Vec<_>>>()?;
        integers.sort_unstable();
        integers.dedup();
        Some((integers, by_value))
    }
}

impl Index<CheckId> for Checks {
    type Output = Check;

    fn index(&self, id: CheckId) -> &Check {
        &self.all[id.0].check
    }
}
