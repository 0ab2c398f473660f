//! The branches of a union that are one check together.

use std::collections::HashSet;

use jsonm_parse::pattern::{Kind, Node, NodeId, NumberSet, StringTest, Survey};

use super::model::Check;

/// The type of a node that is merged with its like in a union: a literal string, a range of
/// numbers or a boolean.
pub(crate) fn family(survey: &Survey<'_>, node: NodeId) -> Option<Kind> {
    match survey.node(node) {
        Node::String(StringTest::Literal(_)) => Some(Kind::String),
        Node::Number(test) if test.step().is_none() => Some(Kind::Number),
        Node::Bool(_) => Some(Kind::Bool),
        _ => None,
    }
}

/// One check for `nodes` of one [`family`].
pub(super) fn merge(survey: &Survey<'_>, nodes: &[NodeId]) -> Check {
    let (mut words, mut sets, mut booleans) = (Vec::new(), Vec::new(), HashSet::new());
    let mut seen = HashSet::new();
    for &node in nodes {
        match survey.node(node) {
            Node::String(StringTest::Literal(it)) if seen.insert(it) => words.push(it.clone()),
            Node::Number(test) => sets.push(NumberSet::new(test)),
            Node::Bool(value) => drop(booleans.insert(*value)),
            _ => {}
        }
    }
    match booleans.iter().next() {
        Some(&value) => Check::Bool(value.filter(|_| booleans.len() == 1)),
        None if sets.is_empty() => Check::Words(words),
        None => Check::Number(sets),
    }
}
