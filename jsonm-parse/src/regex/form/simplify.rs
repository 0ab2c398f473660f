//! Removes what makes no difference when a regex must match a whole string, so that more regexes
//! are left with only classes, sequences, alternatives and counts.

use super::{CharSet, Look, Node};

pub(crate) fn simplified(node: &Node) -> Node {
    without_needless_atomics(&trimmed(&trimmed(node, Edge::Start), Edge::End))
}

/// An end of the text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edge {
    Start,
    End,
}

impl Edge {
    pub fn anchor(self) -> Node {
        match self {
            Self::Start => Node::Start,
            Self::End => Node::End,
        }
    }
}

/// `node`, which touches `edge` of the text, without the anchors that are sure to hold there.
fn trimmed(node: &Node, edge: Edge) -> Node {
    match node {
        _ if always_holds(node, edge) => Node::EMPTY,
        Node::Alternation(_) => node.map_children(&mut |branch| trimmed(branch, edge)),
        Node::Repeat(times, body) if !times.is_loop() => trimmed(body, edge).repeated(*times),
        Node::Concat(parts) => {
            let mut parts = parts.clone();
            let count = parts.len();
            for step in 0..count {
                let part = &mut parts[if edge == Edge::Start { step } else { count - 1 - step }];
                *part = trimmed(part, edge);
                if part.width().max > 0 {
                    break;
                }
            }
            Node::concat(parts)
        }
        _ => node.clone(),
    }
}

fn always_holds(node: &Node, edge: Edge) -> bool {
    match (node, edge) {
        (Node::Start, Edge::Start) | (Node::End, Edge::End) => true,
        (Node::Look(Look::AHEAD, body), Edge::End) => {
            matches!(&**body, Node::Alternation(branches) if branches[0] == Node::End)
        }
        _ => false,
    }
}

/// A possessive run is a plain one if nothing that follows could use what it would give back.
fn without_needless_atomics(node: &Node) -> Node {
    let mut parts = node.parts().to_vec();
    // Holds each character that the rest can start with.
    let mut next = CharSet::default();
    for part in parts.iter_mut().rev() {
        if let Node::Atomic(body) = part
            && let Node::Repeat(times, class) = &**body
            && !times.lazy
            && class.as_class().is_some_and(|set| set.is_disjoint(&next))
        {
            *part = (**body).clone();
        }
        next = if part.width().min > 0 { part.first() } else { next.union(&part.first()) };
    }
    Node::concat(parts)
}
