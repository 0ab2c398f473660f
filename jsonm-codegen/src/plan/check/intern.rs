//! Gives equal checks one id, and a check that reaches itself an id before it is made.

use std::collections::HashMap;

use jsonm_parse::pattern::{Count, FileId, Kinds, NodeId, NumberSet, StringTest};

use super::{
    model::{Check, CheckId},
    name::{self, Path},
    store::{Checks, Named},
};

/// All that two nodes must have in common to share a check.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Identity {
    pub check: Check,
    pub expected: String,
    /// These two tell apart nodes that differ only in their type, or in how they are blamed.
    pub as_written: Vec<CheckId>,
    pub discriminators: Vec<(String, Vec<String>)>,
}

impl Identity {
    pub fn new(check: Check, expected: impl Into<String>) -> Self {
        Self { check, expected: expected.into(), as_written: vec![], discriminators: vec![] }
    }
}

#[derive(Default)]
pub(super) struct Interner {
    pub checks: Checks,
    known: HashMap<Identity, CheckId>,
    /// The ids that nodes were given before their checks were made, because they reach themselves.
    pub reserved: HashMap<NodeId, CheckId>,
}

impl Interner {
    /// The id of a check that `node` calls for at `path`, and that may accept these `kinds`.
    pub fn intern(&mut self, key: Identity, kinds: Kinds, node: NodeId, path: &Path) -> CheckId {
        let all = &mut self.checks.all;
        *self.known.entry(key).or_insert_with_key(|key| {
            let (check, expected) = (key.check.clone(), key.expected.clone());
            let is_common = is_commonplace(&check, all);
            let name = if is_common { name::common(&expected) } else { path.name.clone() };
            all.push(Named { check, name, expected, kinds, node, file: path.file });
            CheckId(all.len() - 1)
        })
    }

    /// The check of `node`, or for one that is still being lowered, the id that it will have.
    pub fn id(&mut self, node: NodeId) -> CheckId {
        self.checks.find(node).unwrap_or_else(|| {
            *self.reserved.entry(node).or_insert_with(|| {
                let (check, kinds, file) = (Check::Any, Kinds::ALL, FileId(0));
                let (name, expected) = Default::default();
                self.checks.all.push(Named { check, name, expected, kinds, node, file });
                CheckId(self.checks.all.len() - 1)
            })
        })
    }

    /// Makes `id` the check of `node`, or a copy of it if the node has an id already.
    pub fn assign(&mut self, node: NodeId, mut id: CheckId) {
        if let Some(reserved) = self.reserved.remove(&node) {
            self.checks.all[reserved.0] = self.checks.all[id.0].clone();
            id = reserved;
        }
        self.checks.of_node.insert(node, id);
    }
}

/// Whether it is likely to be shared by so many places that none of them should name it.
fn is_commonplace(check: &Check, all: &[Named]) -> bool {
    // A branch with no name yet is one that reaches this union.
    let is_common = |it: &Named| !it.name.is_empty() && is_commonplace(&it.check, all);
    match check {
        Check::Any | Check::OfKind(_) | Check::Null | Check::Bool(_) | Check::Unique => true,
        Check::String(StringTest::Length(Count::ANY) | StringTest::Format(_)) => true,
        Check::Number(sets) => sets.iter().all(NumberSet::is_unbounded),
        Check::Multiple(set, _) => set.is_unbounded(),
        Check::Or(branches) => branches.iter().all(|it| is_common(&all[it.0])),
        _ => false,
    }
}
