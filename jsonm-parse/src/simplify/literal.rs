//! Nodes that match only a few fixed scalars, as an `enum` or a tag does.

use std::{collections::HashSet, rc::Rc};

use super::{Simplifier, scalar};
use crate::ir::{Kind, Node, NodeId, Number, NumberClass, NumberTest, StringTest};

/// A scalar. Numbers that are equal in value are one literal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Literal {
    Null,
    Bool(bool),
    Integer(i128),
    /// The bits of a float that is no `i128`.
    Float(u64),
    Text(String),
}

/// All the values that a node can match.
#[derive(Debug, Default)]
pub(super) struct Literals {
    pub values: HashSet<Literal>,
    /// Whether it is known to match each of them, however a number is spelled.
    pub is_exact: bool,
}

impl Literal {
    /// The one value that `node` can match.
    pub fn of(node: &Node) -> Option<Self> {
        Some(match node {
            Node::Null => Self::Null,
            Node::Bool(value) => Self::Bool((*value)?),
            Node::String(StringTest::Literal(text)) => Self::Text(text.clone()),
            Node::Number(test) => match test.as_literal()? {
                Number::Integer(it) => Self::Integer(it),
                Number::Float(it) if it.fract() == 0.0 && it.abs() < 1e38 => {
                    Self::Integer(it as i128)
                }
                Number::Float(it) => Self::Float(it.to_bits()),
            },
            _ => return None,
        })
    }

    fn kind(&self) -> Kind {
        match self {
            Self::Null => Kind::Null,
            Self::Bool(_) => Kind::Bool,
            Self::Integer(_) | Self::Float(_) => Kind::Number,
            Self::Text(_) => Kind::String,
        }
    }

    fn number(&self) -> Option<Number> {
        match *self {
            Self::Integer(it) => Some(Number::Integer(it)),
            Self::Float(bits) => Some(Number::Float(f64::from_bits(bits))),
            Self::Null | Self::Bool(_) | Self::Text(_) => None,
        }
    }
}

impl Simplifier<'_> {
    /// The values of `node`, if it can match only fixed scalars.
    pub(super) fn literals(&mut self, node: NodeId) -> Option<Rc<Literals>> {
        let node = self.target(node);
        if let Some(known) = self.literals.get(&node) {
            return known.clone();
        }
        let found = match &self.program[node] {
            Node::Or(branches) => self.literals_of_any(&branches.clone(), true),
            Node::One(branches) => self.literals_of_any(&branches.clone(), false),
            Node::And(parts) | Node::All(parts) => {
                let part = parts.clone().into_iter().find(|&part| self.literals(part).is_some());
                part.and_then(|part| self.literals_of_any(&[part], false))
            }
            leaf => Literal::of(leaf).map(|literal| {
                let is_exact = self.leaf_accepts(leaf, &literal) == Some(true);
                Rc::new(Literals { values: [literal].into(), is_exact })
            }),
        };
        self.literals.insert(node, found.clone());
        found
    }

    fn literals_of_any(&mut self, nodes: &[NodeId], is_exact: bool) -> Option<Rc<Literals>> {
        let mut all = Literals { is_exact, ..Literals::default() };
        for &node in nodes {
            let own = self.literals(node).filter(|own| self.spend_on_proof(own.values.len()))?;
            all.values.extend(own.values.iter().cloned());
            all.is_exact &= own.is_exact;
        }
        Some(Rc::new(all))
    }

    /// Whether `node` matches `literal`, if that is known and the same for all its spellings.
    pub(super) fn accepts(&mut self, node: NodeId, literal: &Literal) -> Option<bool> {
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
        let node = self.target(node);
        let operands = self.program[node].operands();
        self.spend_on_proof(operands.len()).then_some(())?;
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
            leaf => self.leaf_accepts(leaf, literal),
        }
    }

    fn leaf_accepts(&self, node: &Node, literal: &Literal) -> Option<bool> {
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
                let is_possible = !scalar::is_empty(&scalar::both_numbers(test, &only)?);
                let takes_any_spelling =
                    matches!(test.class, NumberClass::Any | NumberClass::Whole);
                (takes_any_spelling || !is_possible).then_some(is_possible)
            }
            _ => None,
        }
    }
}
