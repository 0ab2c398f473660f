//! Measures the paths through a program's nodes, and refuses those that later stages could not
//! follow on a bounded stack.

use super::{Checked, graph::Graph};
use crate::{
    ir::{Checkpoint, Node, NodeId, Program},
    limits::MAX_PATH_NODES,
    words::code,
};

type Successors = fn(&Program, NodeId) -> Vec<NodeId>;

/// For each node so far, the most nodes on a path of one sort from it.
#[derive(Debug, Default)]
pub(super) struct Lengths(Vec<usize>);

impl Lengths {
    /// The nodes added since `start`, with an edge from each to those that `next` gives.
    fn graph(&mut self, program: &Program, start: Checkpoint, next: Successors) -> Graph {
        self.0.resize(start.nodes, 1);
        Graph::new(&self.0, program.nodes().skip(start.nodes).map(|(node, _)| next(program, node)))
    }

    /// Measures `graph`, and gives its first node with the longest path if that passes the limit.
    fn measure(&mut self, graph: &Graph) -> Option<NodeId> {
        let first = self.0.len();
        self.0.extend(graph.longest_paths());
        let index = (first..self.0.len()).rev().max_by_key(|&index| self.0[index])?;
        (self.0[index] > MAX_PATH_NODES).then_some(NodeId(index as u32))
    }

    /// Refuses a cycle or a long chain of nodes that all test one value, such as `def A = A | 1`.
    /// Gives the new nodes, each after its operands.
    pub fn check_chains(&mut self, program: &Program, start: Checkpoint) -> Checked<Vec<NodeId>> {
        let graph = self.graph(program, start, |program, node| program.below(node, Node::operands));
        let bodies = Vec::from_iter(program.defs().skip(start.defs).map(|(_, def)| def.body));
        let order = graph.sorted(&bodies).map_err(|cycle| {
            let fault = cycle.into_iter().rev().find_map(|node| {
                let Node::Ref(def) = program[node] else { return None };
                Some(program.origin(node).diagnostic(format!(
                    "the def {} reaches itself without passing through an object or an array",
                    code(&program[def].name)
                )))
            });
            fault.expect("every cycle passes through a ref")
        })?;
        let Some(node) = self.measure(&graph) else { return Ok(order) };
        let message =
            format!("this starts a chain that is longer than the limit of {MAX_PATH_NODES} levels");
        let help = "each def and operator is one level, until an array or an object is reached";
        Err(program.origin(node).diagnostic(message).with_help(help))
    }

    /// Refuses nodes that nest too deep with no ref between them, or without end. Spreads can make
    /// both, since they copy the members of a def.
    pub fn check_nesting(&mut self, program: &Program, start: Checkpoint) -> Checked {
        let graph = self.graph(program, start, |program, node| program[node].children());
        let refuse = |node, message: &str| {
            Err(program.origin(node).diagnostic(message).with_help("make the inner object a def"))
        };
        if let Err(cycle) = graph.sorted(&[]) {
            let message = "this contains itself, by spreading a def that it is a part of";
            return refuse(cycle[0], message);
        }
        let Some(node) = self.measure(&graph) else { return Ok(()) };
        refuse(node, &format!("this pattern is deeper than the limit of {MAX_PATH_NODES} levels"))
    }

    /// Whether no path from the new nodes passes the limit, even through defs and containers.
    pub fn is_shallow(&mut self, program: &Program, start: Checkpoint) -> bool {
        let graph = self.graph(program, start, |program, node| program.below(node, Node::children));
        self.measure(&graph).is_none()
    }
}
