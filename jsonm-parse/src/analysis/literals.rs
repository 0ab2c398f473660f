//! Nodes that match only a few fixed scalars, as an `enum` does, and keys that hold such a node.

use std::{collections::HashSet, rc::Rc};

use itertools::Itertools;

use super::{Survey, scalars, survey::remembered};
use crate::ir::{Field, Literal, Node, NodeId, NumberClass, NumberTest, Presence, StringTest};

/// The most keys that are tried as the tag of a union.
const MAX_TAG_KEYS: usize = 8;

/// All the values that a node can match.
#[derive(Debug, Default)]
pub(crate) struct Literals {
    pub values: HashSet<Literal>,
    /// Whether it is known to match each of them, however a number is spelled.
    pub is_exact: bool,
}

impl<'p> Survey<'p> {
    /// The values of `node`, if it can match only fixed scalars.
    pub(crate) fn literals(&self, node: NodeId) -> Option<Rc<Literals>> {
        let node = self.resolve(node);
        remembered(&self.memo.literals, node, || match &self.program[node] {
            Node::Or(branches) => self.literals_of_any(branches, true),
            Node::One(branches) => self.literals_of_any(branches, false),
            Node::And(parts) | Node::All(parts) => {
                let part = parts.iter().copied().find(|&part| self.literals(part).is_some());
                part.and_then(|part| self.literals_of_any(&[part], false))
            }
            leaf => Literal::of(leaf).map(|literal| {
                let is_exact = leaf_accepts(leaf, &literal) == Some(true);
                Rc::new(Literals { values: [literal].into(), is_exact })
            }),
        })
    }

    fn literals_of_any(&self, nodes: &[NodeId], is_exact: bool) -> Option<Rc<Literals>> {
        let mut all = Literals { is_exact, ..Literals::default() };
        for &node in nodes {
            let own = self.literals(node).filter(|own| self.spend(own.values.len()))?;
            all.values.extend(own.values.iter().cloned());
            all.is_exact &= own.is_exact;
        }
        Some(Rc::new(all))
    }

    /// Whether `node` matches `literal`, if that is known and the same for all its spellings.
    pub(crate) fn accepts(&self, node: NodeId, literal: &Literal) -> Option<bool> {
        let extent = self.extent(node);
        if extent.every.has(literal.kind()) || !extent.some.has(literal.kind()) {
            return Some(extent.some.has(literal.kind()));
        }
        if let Some(literals) = self.literals(node) {
            let is_listed = literals.values.contains(literal);
            if literals.is_exact || !is_listed {
                return Some(is_listed);
            }
        }
        let node = self.resolve(node);
        let operands = self.program[node].operands();
        self.spend(operands.len()).then_some(())?;
        let answers: Vec<_> = operands.into_iter().map(|it| self.accepts(it, literal)).collect();
        let times = |answer| answers.iter().filter(|&&it| it == answer).count();
        let is_known = times(None) == 0;
        match &self.program[node] {
            Node::Or(_) if times(Some(true)) > 0 => Some(true),
            Node::Or(_) => is_known.then_some(false),
            Node::And(_) | Node::All(_) if times(Some(false)) > 0 => Some(false),
            Node::And(_) | Node::All(_) => is_known.then_some(true),
            Node::One(_) => is_known.then(|| times(Some(true)) == 1),
            Node::Not(_) => answers[0].map(|it| !it),
            Node::If { .. } => answers[if answers[0]? { 1 } else { 2 }],
            leaf => leaf_accepts(leaf, literal),
        }
    }

    /// Whether the value of one key tells all `branches` apart. One of them may lack the key.
    pub(super) fn have_distinct_tags(&self, branches: &[NodeId]) -> bool {
        self.fixed_keys(branches[0]).iter().any(|key| {
            let (mut seen, mut optional) = (HashSet::new(), 0);
            branches.iter().all(|&branch| {
                self.fixed_values(branch, key).is_some_and(|(values, is_required)| {
                    optional += usize::from(!is_required);
                    optional < 2 && values.into_iter().all(|value| seen.insert(value))
                })
            })
        })
    }

    /// Whether all `branches` fix the value of one key, and not all alike.
    pub(crate) fn are_tagged(&self, branches: &[NodeId]) -> bool {
        self.fixed_keys(branches[0]).iter().any(|key| {
            let tags = branches.iter().map(|&branch| Some(self.fixed_values(branch, key)?.0));
            tags.collect::<Option<Vec<_>>>().is_some_and(|tags| !tags.iter().all_equal())
        })
    }

    /// Keys whose values `branch` fixes, those with the fewest values first.
    fn fixed_keys(&self, branch: NodeId) -> Vec<&'p String> {
        let counted = |it: &'p Field| Some((self.literals(it.value)?.values.len(), &it.key));
        let keys = self.leading_fields(branch).iter().filter_map(counted);
        keys.sorted_by_key(|(count, _)| *count).take(MAX_TAG_KEYS).map(|(_, key)| key).collect()
    }

    /// The values that `node`, which matches only objects, allows under `key` if they are fixed,
    /// and whether it requires the key.
    pub(crate) fn fixed_values(&self, node: NodeId, key: &str) -> Option<(HashSet<Literal>, bool)> {
        let (mut values, mut is_required) = (HashSet::new(), true);
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            self.spend(1).then_some(())?;
            match self.node(node) {
                Node::Or(branches) | Node::One(branches) => pending.extend(branches),
                Node::And(parts) => pending.push(parts[0]),
                _ => {
                    let &Field { presence, value, .. } = self.field(node, key)?;
                    let own = self.literals(value).filter(|it| self.spend(it.values.len()))?;
                    values.extend(own.values.iter().cloned());
                    is_required &= presence == Presence::Required;
                }
            }
        }
        Some((values, is_required))
    }
}

fn leaf_accepts(node: &Node, literal: &Literal) -> Option<bool> {
    match (node, literal) {
        (Node::Null, Literal::Null) => Some(true),
        (Node::Bool(own), Literal::Bool(value)) => Some(own.is_none_or(|own| own == *value)),
        (Node::String(test), Literal::Text(text)) => match test {
            StringTest::Literal(own) => Some(own == text),
            StringTest::Length(length) => Some(length.contains(text.chars().count())),
            StringTest::Regex(regex) => regex.matches(text),
            StringTest::Format(_) => None,
        },
        (Node::Number(test), _) => {
            let only = NumberTest::literal(NumberClass::Any, literal.number()?);
            let is_possible = !scalars::is_empty(&scalars::both_numbers(test, &only)?);
            let takes_any_spelling = matches!(test.class, NumberClass::Any | NumberClass::Whole);
            (takes_any_spelling || !is_possible).then_some(is_possible)
        }
        _ => None,
    }
}
