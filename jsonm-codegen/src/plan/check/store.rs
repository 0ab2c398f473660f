//! Every check of a program, with what is known about each.

use std::{collections::HashMap, ops::Index};

use jsonm_parse::pattern::{FileId, Kinds, NodeId};

use super::model::{Check, CheckId, Object};
use crate::plan::graph::Graph;

#[derive(Default)]
pub(crate) struct Checks {
    pub(super) all: Vec<Named>,
    pub(super) of_node: HashMap<NodeId, CheckId>,
    /// These are indexed by check.
    pub(in crate::plan) graph: Graph,
    pub(super) callers: Vec<Vec<Caller>>,
    is_cyclic: Vec<bool>,
    reaches_custom: Vec<bool>,
    reaches_recursive_custom: Vec<bool>,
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

/// A file that calls for a check.
#[derive(Clone)]
pub(crate) struct Caller {
    pub file: FileId,
    /// How many keys the file's objects name, whatever other files there are.
    pub keys: usize,
}

impl Checks {
    /// Learns what follows from the checks as a whole, once all are there.
    pub(super) fn close(&mut self) {
        self.graph = Graph::new(self.all.len(), |id| {
            self.all[id].check.children().into_iter().map(|it| it.0)
        });
        self.callers = vec![Vec::new(); self.all.len()];
        self.is_cyclic = self.graph.cyclic();
        self.reaches_custom = self.reaching(|check| matches!(check, Check::Custom(..)));
        self.reaches_recursive_custom =
            self.graph.reaching(|id| self.is_recursive_custom(CheckId(id)));
    }

    /// For each check, whether it is or reaches one that is `wanted`.
    pub fn reaching(&self, wanted: fn(&Check) -> bool) -> Vec<bool> {
        self.graph.reaching(|id| wanted(&self.all[id].check))
    }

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

    /// The node that first called for it.
    pub fn node(&self, id: CheckId) -> NodeId {
        self.all[id.0].node
    }

    pub fn callers(&self, id: CheckId) -> &[Caller] {
        &self.callers[id.0]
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
        self.is_cyclic[id.0]
    }

    /// Whether it may run the application's code.
    pub fn reaches_custom(&self, id: CheckId) -> bool {
        self.reaches_custom[id.0]
    }

    /// Whether it runs the application's code on a value that can hold others of its kind.
    pub fn is_recursive_custom(&self, id: CheckId) -> bool {
        matches!(self[id], Check::Custom(..)) && self.is_cyclic(id)
    }

    /// Whether it is or reaches such a check. A test of its shape alone then proves nothing.
    pub fn reaches_recursive_custom(&self, id: CheckId) -> bool {
        self.reaches_recursive_custom[id.0]
    }

    /// Whether `object` takes any value under any key that it does not name.
    pub fn is_open(&self, object: &Object) -> bool {
        matches!(object.rules[..], [(None, value)] if self[value] == Check::Any)
    }
}

impl Index<CheckId> for Checks {
    type Output = Check;

    fn index(&self, id: CheckId) -> &Check {
        &self.all[id.0].check
    }
}
