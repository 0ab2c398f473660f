//! Facts about a whole program that say which part of a pattern a value is meant for.
//!
//! The generator dispatches by them, and the interpreter blames by them, so that both name the same
//! fault. The interpreter's answers never depend on them.

use std::{
    cell::{OnceCell, RefCell},
    collections::{HashMap, HashSet},
};

use super::{Array, Count, Custom, Cut, Kind, Kinds, Node, NodeId, NumberSet, Program};

/// A union with at least this many branches is checked as a whole within others, if they would
/// otherwise copy that many in all.
const LEAST_SHARED_BRANCHES: usize = 16;
const MAX_COPIED_BRANCHES: usize = 2_000;

/// A program, with what has been found out about it.
#[derive(Debug)]
pub struct Survey<'p> {
    /// What is surveyed.
    pub program: &'p Program,
    kinds: RefCell<HashMap<NodeId, Kinds>>,
    shared_unions: OnceCell<HashSet<NodeId>>,
    /// Whether it is the survey by which values are checked.
    pub(super) is_for_checks: bool,
}

/// How to take one entry's run of elements, in an array that is read in one straight pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stride {
    /// How long the run is.
    pub count: Count,
    /// Past its minimum, the run goes on only over these types, if that needs asking.
    pub goes_on: Option<Kinds>,
}

impl<'p> Survey<'p> {
    /// The survey by which values are checked.
    pub fn new(program: &'p Program) -> Self {
        Self::with(program, true)
    }

    /// The survey by which types are named. It takes each `&` as it was written, not as it was
    /// [merged](Program::merged).
    pub fn as_written(program: &'p Program) -> Self {
        Self::with(program, false)
    }

    fn with(program: &'p Program, is_for_checks: bool) -> Self {
        Self { program, kinds: RefCell::default(), shared_unions: OnceCell::new(), is_for_checks }
    }

    /// The types of the values that `node` may accept.
    pub fn kinds(&self, node: NodeId) -> Kinds {
        let node = self.resolve(node);
        if let Some(&kinds) = self.kinds.borrow().get(&node) {
            return kinds;
        }
        // This recurses only through operators and refs, whose chains are limited.
        let of = |part: &NodeId| self.kinds(*part);
        let kinds = match &self.program[node] {
            Node::Any
            | Node::Raw
            | Node::Not(_)
            | Node::Macro(_)
            | Node::Ref(_)
            | Node::Widened { .. }
            | Node::Capture(..) => Kinds::ALL,
            Node::OfKind(kinds) => *kinds,
            Node::Null => Kind::Null.into(),
            Node::Bool(_) => Kind::Bool.into(),
            Node::Number(_) => Kind::Number.into(),
            Node::String(_) => Kind::String.into(),
            Node::Array(_) | Node::Contains(..) => Kind::Array.into(),
            Node::Object(_) | Node::Groups(_) | Node::Keys(_) => Kind::Object.into(),
            Node::Unclaimed(unclaimed) => unclaimed.kind.into(),
            Node::Or(parts) | Node::One(parts) | Node::Xor(parts) => {
                parts.iter().map(of).fold(Kinds::NONE, Kinds::or)
            }
            Node::And(parts) | Node::All(parts) => {
                parts.iter().map(of).fold(Kinds::ALL, Kinds::and)
            }
            Node::If { then, otherwise, .. } => of(then).or(of(otherwise)),
            Node::Custom(Custom { inner, .. }) => of(inner),
        };
        self.kinds.borrow_mut().insert(node, kinds);
        kinds
    }

    /// As [`Program::resolve`], unless the survey is of the program as written.
    pub fn resolve(&self, mut node: NodeId) -> NodeId {
        if self.is_for_checks {
            return self.program.resolve(node);
        }
        loop {
            node = match &self.program[node] {
                Node::Ref(def) => self.program[*def].body,
                Node::Capture(_, inner) | Node::Widened { typed: inner, .. } => *inner,
                _ => return node,
            };
        }
    }

    /// The branches of a union, in order and each once. Those of an `Or` within an `Or` count as
    /// its own, even through a def. Any other node is its own only branch.
    pub fn branches(&self, union: NodeId) -> Vec<NodeId> {
        self.branches_but(union, |_| false)
    }

    /// The same, where a union that is shared stays one branch.
    pub fn checked_branches(&self, union: NodeId) -> Vec<NodeId> {
        self.branches_but(union, |node| node != union && self.is_shared(node))
    }

    fn branches_but(&self, union: NodeId, stays_whole: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        if let Node::One(branches) = &self.program[self.resolve(union)] {
            return branches.clone();
        }
        let (mut branches, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![union]);
        while let Some(node) = pending.pop() {
            match &self.program[self.resolve(node)] {
                _ if !seen.insert(self.resolve(node)) => {}
                Node::Or(inner) if !stays_whole(node) => pending.extend(inner.iter().rev()),
                _ => branches.push(node),
            }
        }
        branches
    }

    /// Whether `node` is a large union that is a branch of so many others that its checks and its
    /// tags must not be copied into each.
    pub(super) fn is_shared(&self, node: NodeId) -> bool {
        let is_union = |node| matches!(self.program[node], Node::Or(_) | Node::One(_));
        let find_all = || {
            let mut users = HashMap::<_, usize>::new();
            let unions = self.program.node_ids().filter(|&it| is_union(it));
            for branch in unions.flat_map(|union| self.program[union].children()) {
                *users.entry(self.resolve(branch)).or_default() += 1;
            }
            let is_copied_often = |&(union, users): &(NodeId, usize)| {
                let size =
                    if users > 1 && is_union(union) { self.branches(union).len() } else { 0 };
                size >= LEAST_SHARED_BRANCHES && size * (users - 1) > MAX_COPIED_BRANCHES
            };
            users.into_iter().filter(is_copied_often).map(|(union, _)| union).collect()
        };
        let node = self.resolve(node);
        self.is_for_checks
            && is_union(node)
            && self.shared_unions.get_or_init(find_all).contains(&node)
    }

    /// The set of each of `nodes`, if they are all ranges of numbers and nothing more.
    pub fn ranges(&self, nodes: &[NodeId]) -> Option<Vec<NumberSet>> {
        let range = |&node: &NodeId| match &self.program[self.resolve(node)] {
            Node::Number(test) if test.step().is_none() => Some(NumberSet::new(test)),
            _ => None,
        };
        nodes.iter().map(range).collect()
    }

    /// A stride for each entry, if every element's index or type tells which entry it belongs to.
    pub fn strides(&self, array: &Array) -> Option<Vec<Stride>> {
        let [lane] = &array.lanes[..] else { return None };
        let most = array.possible_lengths().map_or(Some(0), |lengths| lengths.max);
        // The types with which what follows may start, if anything may follow.
        let mut following = None;
        let mut strides = Vec::new();
        for entry in lane.iter().rev() {
            let (kinds, mut count) = (self.kinds(entry.node), entry.count);
            let may_end = count.max != Some(count.min) && array.cut != Cut::Positional;
            let goes_on = following.filter(|_| may_end).map(|_| kinds);
            if goes_on.zip(following).is_some_and(|(ours, theirs)| ours.and(theirs) != Kinds::NONE)
            {
                return None;
            }
            following = Some(following.filter(|_| count.min == 0).map_or(kinds, |it| kinds.or(it)));
            if lane.len() == 1 && count != Count::ONE {
                count.max = most;
            }
            strides.push(Stride { count, goes_on });
        }
        strides.reverse();
        Some(strides)
    }
}
