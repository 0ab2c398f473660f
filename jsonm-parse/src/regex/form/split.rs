//! Breaks a regex into simpler ones, each of which is matched against the whole text.
//!
//! One automaton for several conditions has the product of their states, and one for a count has
//! a state for each round. Apart, `^(?!www)[a-z]{1,65535}$` is a test of a prefix, a test of each
//! character and a test of the length.

use super::{
    CharSet, Look, Node, Times, Width, search,
    simplify::{Edge, simplified},
};

/// The count above which a repetition is replaced by a test of the text's length.
const MAX_WRITTEN_OUT: u32 = 256;

/// Regexes whose answers together give the answer of another.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Split {
    /// Each gives the answer beside it.
    All(Vec<(Node, bool)>),
    /// At least one matches.
    Any(Vec<Node>),
}

impl Split {
    /// The parts of `node`, if it has any. They may split further.
    pub fn of(node: &Node) -> Option<Self> {
        match node {
            _ if node.has_references() || node.as_length().is_some() => None,
            Node::Alternation(branches) => Self::at_branches(branches),
            Node::Repeat(Times { min: 0, max: Some(1), .. }, body) => {
                Self::at_branches(&[Node::EMPTY, (**body).clone()])
            }
            _ => Self::at_look_aheads(node).or_else(|| Self::at_count(node)),
        }
    }

    /// The branches that split further are taken out, and the others stay together.
    fn at_branches(branches: &[Node]) -> Option<Self> {
        let splits = |branch: &Node| branch.as_length().is_some() || Self::of(branch).is_some();
        let (apart, together): (Vec<_>, Vec<_>) = branches.iter().cloned().partition(splits);
        let together = (!together.is_empty()).then(|| Node::alternation(together));
        (!apart.is_empty()).then(|| Self::Any(together.into_iter().chain(apart).collect()))
    }

    fn at_look_aheads(node: &Node) -> Option<Self> {
        let mut parts = node.parts();
        let mut tests = Vec::new();
        while let [Node::Look(Look { behind: false, negated }, body), rest @ ..] = parts {
            tests.push((simplified(&search::opened(body, Edge::End)), !negated));
            parts = rest;
        }
        if tests.is_empty() {
            return None;
        }
        tests.push((Node::concat(parts.iter().cloned()), true));
        Some(Self::All(tests))
    }

    /// If only one count can vary the length of a match, the length tells that count.
    fn at_count(node: &Node) -> Option<Self> {
        let has_fixed_width = |node: &Node| node.width().min == node.width().max;
        let mut parts = node.parts().to_vec();
        let index = parts.iter().position(|part| {
            matches!(part, Node::Repeat(times, body) if has_fixed_width(body)
                && body.width().min > 0
                && times.max.unwrap_or(times.min) > MAX_WRITTEN_OUT)
        })?;
        if !parts.iter().enumerate().all(|(at, part)| at == index || has_fixed_width(part)) {
            return None;
        }
        if let Node::Repeat(times, _) = &mut parts[index] {
            *times = Times::greedy(0, None);
        }
        let Width { min, max } = node.width();
        let max = if max == u64::MAX { None } else { Some(max.try_into().unwrap_or(u32::MAX)) };
        let length = Node::from(CharSet::all()).repeated(Times::greedy(min.try_into().ok()?, max));
        Some(Self::All(vec![(length, true), (Node::concat(parts), true)]))
    }

    /// The regexes that it is made of.
    pub fn parts(&self) -> Vec<&Node> {
        match self {
            Self::All(tests) => tests.iter().map(|(node, _)| node).collect(),
            Self::Any(branches) => branches.iter().collect(),
        }
    }
}

/// The size of `node` once it is split as far as it goes. A test of the length counts as one.
pub(crate) fn size_when_split(node: &Node) -> u64 {
    match Split::of(node) {
        Some(split) => split.parts().into_iter().map(size_when_split).fold(0, u64::saturating_add),
        None if node.as_length().is_some() => 1,
        None => node.size(),
    }
}
