//! A program, the way in which it is read, and what has been found out about it.

use std::{
    cell::{Cell, OnceCell, RefCell},
    collections::{HashMap, HashSet},
    rc::Rc,
};

use super::{Extent, literals::Literals};
use crate::ir::{Custom, Kinds, Node, NodeId, Object, Program};

/// The budget of all proofs, in nodes and literals compared: this much, and more for each node.
const BASE_BUDGET: usize = 1_600_000;
const BUDGET_PER_NODE: usize = 192;

/// That of the lints does not grow, since a warning that it newly found could fail a build.
const LINTS_BUDGET: usize = 4_000_000;

/// Answers questions about the nodes of a program. Of a [`Node::Widened`], it sees the usual reading.
#[derive(Debug)]
pub struct Survey<'p> {
    /// What is surveyed.
    pub program: &'p Program,
    pub(super) view: View<'p>,
    pub(super) memo: Rc<Memo>,
}

/// Which node stands for another.
#[derive(Debug, Clone, Copy)]
pub(super) enum View<'p> {
    /// An `&` is its [merged](Program::merged) form.
    Checks,
    /// An `&` is what was written.
    Types,
    /// A node is its simplest form, as far as those are known yet.
    Simplifying(&'p HashMap<NodeId, NodeId>),
}

/// What a survey has found out, and what it may still spend.
#[derive(Debug, Default)]
pub(crate) struct Memo {
    pub(super) budget: Cell<usize>,
    pub(super) kinds: RefCell<HashMap<NodeId, Kinds>>,
    pub(super) extents: RefCell<HashMap<NodeId, Extent>>,
    pub(super) literals: RefCell<HashMap<NodeId, Option<Rc<Literals>>>>,
    pub(super) field_indexes: RefCell<HashMap<NodeId, HashMap<String, usize>>>,
    pub(super) shared_unions: OnceCell<HashSet<NodeId>>,
}

impl Memo {
    pub fn new(program: &Program) -> Rc<Self> {
        let budget = Cell::new(BASE_BUDGET + BUDGET_PER_NODE * program.nodes().len());
        Rc::new(Self { budget, ..Self::default() })
    }
}

/// What `find` gives for `node`, which it is asked only once. It may use `table` itself.
pub(super) fn remembered<T: Clone>(
    table: &RefCell<HashMap<NodeId, T>>,
    node: NodeId,
    find: impl FnOnce() -> T,
) -> T {
    if let Some(known) = table.borrow().get(&node) {
        return known.clone();
    }
    let found = find();
    table.borrow_mut().insert(node, found.clone());
    found
}

impl<'p> Survey<'p> {
    /// The survey by which values are checked.
    pub fn new(program: &'p Program) -> Self {
        Self { program, view: View::Checks, memo: Memo::new(program) }
    }

    /// The survey by which types are named. It takes each `&` as it was written, not as it was
    /// [merged](Program::merged), and proves only what released warnings rest on.
    pub fn as_written(program: &'p Program) -> Self {
        let survey = Self { view: View::Types, ..Self::new(program) };
        survey.memo.budget.set(LINTS_BUDGET);
        survey
    }

    /// The survey of a program that grows between questions, so that `memo` outlives it. `simplest`
    /// has the simplest form of some nodes.
    pub(crate) fn while_simplifying(
        program: &'p Program,
        simplest: &'p HashMap<NodeId, NodeId>,
        memo: &Rc<Memo>,
    ) -> Self {
        Self { program, view: View::Simplifying(simplest), memo: memo.clone() }
    }

    /// The node that does the testing for `node`: past refs, captures and widenings.
    pub fn resolve(&self, mut node: NodeId) -> NodeId {
        loop {
            if let View::Simplifying(simplest) = self.view {
                node = simplest.get(&node).copied().unwrap_or(node);
            }
            node = match (&self.program[node], self.view) {
                (_, View::Checks) => return self.program.resolve(node),
                (Node::Ref(def), _) => self.program[*def].body,
                // Simplifying copies what it finds here, and must not lose a capture.
                (Node::Capture(_, it) | Node::Widened { typed: it, .. }, View::Types) => *it,
                _ => return node,
            };
        }
    }

    /// The same, and past the application's own checks, which can only refuse more.
    pub(super) fn resolve_customs(&self, mut node: NodeId) -> NodeId {
        while let Node::Custom(Custom { inner, .. }) = self.node(node) {
            node = *inner;
        }
        self.resolve(node)
    }

    /// What `node` [resolves](Self::resolve) to.
    pub fn node(&self, node: NodeId) -> &'p Node {
        &self.program[self.resolve(node)]
    }

    pub(crate) fn object(&self, node: NodeId) -> Option<&'p Object> {
        if let Node::Object(object) = self.node(node) { Some(object) } else { None }
    }

    /// Whether `node` matches everything, and says nothing about its type.
    pub(crate) fn is_any(&self, node: NodeId) -> bool {
        matches!(self.node(node), Node::Any | Node::Raw)
    }

    /// Takes `cost` from the budget, if there is that much.
    pub(super) fn spend(&self, cost: usize) -> bool {
        self.memo.budget.update(|left| left.saturating_sub(cost));
        !self.is_exhausted()
    }

    /// Whether the budget is spent, so that only the plainest questions still get an answer.
    pub fn is_exhausted(&self) -> bool {
        self.memo.budget.get() == 0
    }
}
