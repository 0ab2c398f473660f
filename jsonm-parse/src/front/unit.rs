//! One parsed file, before it joins a program.

use std::ops::Index;

use crate::{
    Span,
    ir::{Count, Entry, File, KeyRule, Label, Node, NodeId, Operator},
};

/// The nodes of one file, each after those inside it.
#[derive(Debug, Default)]
pub(crate) struct Unit {
    /// A [`Node::Ref`] here is a placeholder for the name at its span.
    pub nodes: Vec<Node>,
    /// For each node, the token that stands for it in a diagnostic.
    pub spans: Vec<Span>,
    /// In the order of their nodes.
    pub labels: Vec<(NodeId, Label)>,
    /// The objects with a `...Name`. Until linking copies the members, each is a [`Node::All`] that
    /// only lists its parts, the last of which has its size.
    pub spreads: Vec<NodeId>,
    pub imports: Vec<Import>,
    pub defs: Vec<Definition>,
    /// Every token of the text.
    pub tokens: Vec<Span>,
    /// All but the path.
    pub file: File,
}

/// An `import` statement.
#[derive(Debug, Clone)]
pub(crate) struct Import {
    pub path: String,
    pub span: Span,
}

/// A `def` statement.
#[derive(Debug)]
pub(crate) struct Definition {
    pub name: Span,
    pub body: NodeId,
    pub doc: Option<String>,
}

impl Unit {
    pub(super) fn push(&mut self, node: Node, span: Span) -> NodeId {
        self.nodes.push(node);
        self.spans.push(span);
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn span(&self, node: NodeId) -> Span {
        self.spans[node.0 as usize].clone()
    }

    pub(super) fn is_labelled(&self, node: NodeId) -> bool {
        self.labels.binary_search_by_key(&node, |(labelled, _)| *labelled).is_ok()
    }

    /// Joins one or more operands. `(a | b) | c` becomes `a | b | c`, unless `(a | b)` has a name.
    pub(super) fn join(&mut self, operator: Operator, operands: Vec<NodeId>) -> NodeId {
        if let [only] = operands[..] {
            return only;
        }
        let span = self.span(operands[0]);
        let mut flat = Vec::with_capacity(operands.len());
        for operand in operands {
            let is_labelled = self.is_labelled(operand);
            let node = &mut self.nodes[operand.0 as usize];
            match (operator, &mut *node) {
                (Operator::Or, Node::Or(inner))
                | (Operator::And, Node::And(inner))
                | (Operator::Xor, Node::Xor(inner))
                    if !is_labelled =>
                {
                    flat.append(inner);
                    *node = Node::Any;
                }
                _ => flat.push(operand),
            }
        }
        let node = match operator {
            Operator::Or => Node::Or(flat),
            Operator::And => Node::And(flat),
            Operator::Xor => Node::Xor(flat),
        };
        self.push(node, span)
    }

    /// The entry that takes any elements.
    pub(super) fn any_elements(&mut self, span: Span) -> Entry {
        Entry::new(self.push(Node::Any, span), Count::ANY)
    }

    /// The rule that takes any members.
    pub(super) fn any_members(&mut self, span: Span) -> KeyRule {
        KeyRule::new(None, self.push(Node::Any, span))
    }
}

impl Index<NodeId> for Unit {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}
