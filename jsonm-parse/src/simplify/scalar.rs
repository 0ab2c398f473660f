//! Intersects tests of booleans, numbers and strings with one another, and with lists of literals.

use std::collections::BTreeSet;

use super::Simplifier;
use crate::{
    analysis::both_scalars,
    ir::{Count, Kind, Literal, Node, NodeId, NumberClass, NumberTest, StringTest},
};

impl Simplifier<'_> {
    /// The parts of an `And` for scalars of one type that match all of `leaves` and `others`.
    pub(super) fn meet_scalars(
        &mut self,
        kind: Kind,
        leaves: &[NodeId],
        others: Vec<NodeId>,
    ) -> Vec<NodeId> {
        let mut merged: Vec<Node> = Vec::new();
        for &leaf in leaves {
            let leaf = self.node(leaf).clone();
            let within_budget = if self.spend(merged.len()) { &mut merged[..] } else { &mut [] };
            match within_budget.iter_mut().find_map(|it| Some((both_scalars(it, &leaf)?, it))) {
                Some((Node::NEVER, _)) => return vec![self.add(Node::NEVER)],
                Some((both, earlier)) => *earlier = both,
                None => merged.push(leaf),
            }
        }
        // A format goes first, since the user may have a Rust type for it.
        merged.sort_by_key(|node| !matches!(node, Node::String(StringTest::Format(_))));
        let mut parts: Vec<_> = merged.into_iter().map(|node| self.reuse(node, leaves)).collect();
        let is_typed = !parts.is_empty();
        parts.extend(others);

        let is_list =
            |part| matches!(self.node(part), Node::Or(_)) || Literal::of(self.node(part)).is_some();
        let list = parts.iter().position(|&it| is_list(it) && self.survey().literals(it).is_some());
        match list {
            Some(index) => {
                let list = parts.remove(index);
                self.filter_literals(list, parts)
            }
            None if is_typed => parts,
            None => [self.plain_scalar(kind, &parts)].into_iter().chain(parts).collect(),
        }
    }

    /// The literals of `list` that pass `tests`, then the tests that could not be decided.
    fn filter_literals(&mut self, list: NodeId, tests: Vec<NodeId>) -> Vec<NodeId> {
        let Some(listed) = self.flat_branches(list).filter(|it| self.spend(it.len() * tests.len()))
        else {
            return [list].into_iter().chain(tests).collect();
        };
        let (mut kept, mut open) = (Vec::new(), BTreeSet::new());
        for &original in &listed {
            let (mut node, mut undecided) = (self.node(original).clone(), Vec::new());
            let literal = Literal::of(&node);
            for (index, &test) in tests.iter().enumerate() {
                match literal.as_ref().and_then(|literal| self.survey().accepts(test, literal)) {
                    Some(true) => {}
                    Some(false) => node = Node::NEVER,
                    // Draft 4's integers narrow the spellings of a literal.
                    None => match both_scalars(&node, self.node(test)) {
                        Some(both) if literal.is_some() => node = both,
                        _ => undecided.push(index),
                    },
                }
                if node == Node::NEVER {
                    break;
                }
            }
            if node != Node::NEVER {
                open.extend(undecided);
                let narrowed = self.reuse(node, &[original]);
                self.pass_label(original, narrowed);
                kept.push(narrowed);
            }
        }
        let list = if kept == listed { list } else { self.any_of(kept) };
        [list].into_iter().chain(open.into_iter().map(|index| tests[index])).collect()
    }

    /// A node whose Rust type holds every scalar of `kind` that one of `nodes` matches.
    pub(super) fn plain_scalar(&mut self, kind: Kind, nodes: &[NodeId]) -> NodeId {
        let are_whole = !nodes.is_empty() && nodes.iter().all(|&node| self.is_whole(node));
        self.add(match kind {
            Kind::String => Node::String(StringTest::Length(Count::ANY)),
            Kind::Number if are_whole => Node::Number(NumberTest::all(NumberClass::Whole)),
            Kind::Number => Node::Number(NumberTest::all(NumberClass::Any)),
            Kind::Bool => Node::Bool(None),
            Kind::Null => Node::Null,
            Kind::Array | Kind::Object => Node::OfKind(kind.into()),
        })
    }

    /// Whether it is plain that `node` matches only whole numbers.
    fn is_whole(&self, node: NodeId) -> bool {
        let is_leaf = |&node: &NodeId| {
            matches!(self.node(node), Node::Number(test)
                if !matches!(test.class, NumberClass::Any | NumberClass::Float))
        };
        match self.node(node) {
            Node::Or(branches) => branches.iter().all(is_leaf),
            Node::And(parts) => parts.iter().any(is_leaf),
            _ => is_leaf(&node),
        }
    }
}
