//! Turns a regex that may match anywhere in a text into one that must match the whole.
//!
//! Any text is allowed beside each end that has no anchor, so `^x-` becomes `x-[^]*`. What that
//! text can absorb is dropped: `.*\.json$` becomes `[^]*\.json`, and `^a+` becomes `a[^]*`.

use super::{Node, Times, simplify::Edge};

/// What matches the texts that hold a match of `node`.
pub(crate) fn anywhere(node: &Node) -> Node {
    opened(&opened(node, Edge::Start), Edge::End)
}

/// `node` with any text allowed between it and `edge`.
pub(crate) fn opened(node: &Node, edge: Edge) -> Node {
    if is_anchored(node, edge) {
        return node.clone();
    }
    // From here on, the last part is the one at the edge.
    let mut parts = node.parts().to_vec();
    if edge == Edge::Start {
        parts.reverse();
    }
    let outermost = loop {
        match parts.pop() {
            Some(part) if part.any(&|node| matches!(node, Node::Group(..))) => {
                break beside_anything(part, edge);
            }
            Some(Node::Repeat(Times { min: 0, .. }, _)) => {}
            Some(Node::Repeat(Times { min: 1, .. }, body)) => break opened(&body, edge),
            Some(Node::Repeat(Times { min, .. }, body)) => {
                break beside_anything(body.repeated(Times::greedy(min, Some(min))), edge);
            }
            Some(part @ Node::Alternation(_)) if part.any(&|node| *node == edge.anchor()) => {
                break part.map_children(&mut |branch| opened(branch, edge));
            }
            Some(part) => break beside_anything(part, edge),
            None => return Node::anything(),
        }
    };
    parts.push(outermost);
    if edge == Edge::Start {
        parts.reverse();
    }
    let mut parts = Node::concat(parts).parts().to_vec();
    parts.dedup_by(|a, b| a.is_anything() && b.is_anything());
    Node::concat(parts)
}

fn beside_anything(node: Node, edge: Edge) -> Node {
    match edge {
        Edge::Start => Node::concat([Node::anything(), node]),
        Edge::End => Node::concat([node, Node::anything()]),
    }
}

/// Whether each match of `node` touches `edge` of the text.
fn is_anchored(node: &Node, edge: Edge) -> bool {
    match node {
        Node::Start | Node::End => *node == edge.anchor(),
        // In `a*^b`, the parts outside the anchor can only match nothing.
        Node::Concat(parts) => parts.iter().any(|part| is_anchored(part, edge)),
        Node::Alternation(branches) => branches.iter().all(|branch| is_anchored(branch, edge)),
        Node::Repeat(times, body) => times.min > 0 && is_anchored(body, edge),
        Node::Group(_, body) | Node::Atomic(body) => is_anchored(body, edge),
        Node::Class(_) | Node::Look(..) | Node::Backreference(_) | Node::Conditional(..) => false,
    }
}
