//! Measures the paths through a program's nodes, and refuses those that later stages could not
//! follow on a bounded stack.

use super::graph::Graph;
use crate::{
    Diagnostic,
    ir::{Checkpoint, Node, NodeId, Program},
    limits::MAX_PATH_NODES,
    words::code,
};

/// For each node so far, the most nodes on a path of one sort from it.
#[derive(Debug, Default)]
pub(super) struct Lengths(Vec<usize>);

/// Which nodes a path may go on to.
#[derive(Clone, Copy)]
enum Edges {
    /// Those that test the same value: operands, and the bodies of defs.
    SameValue,
    /// Children, but not the bodies of defs.
    Written,
    /// Children and the bodies of defs.
    All,
}

impl Edges {
    fn from(self, program: &Program, node: &Node) -> Vec<NodeId> {
        match (self, node) {
            (Self::SameValue | Self::All, Node::Ref(def)) => vec![program[*def].body],
            (Self::SameValue, _) => node.operands(),
            (Self::Written | Self::All, _) => node.children(),
        }
    }

    /// The edges among the nodes added since `start`, which are numbered from 0.
    fn graph(self, program: &Program, start: Checkpoint) -> Graph {
        Graph::new(program.nodes().skip(start.nodes).map(|(_, node)| {
            let targets = self.from(program, node).into_iter();
            targets.filter_map(|next| (next.0 as usize).checked_sub(start.nodes)).collect()
        }))
    }
}

impl Lengths {
    /// Measures the nodes added since `start`, and gives the first of those with the longest path
    /// if that passes the limit.
    fn measure(
        &mut self,
        program: &Program,
        start: Checkpoint,
        edges: Edges,
        graph: &Graph,
    ) -> Option<NodeId> {
        self.0.resize(start.nodes, 1);
        let added = graph.longest_paths(|index| {
            let targets = edges.from(program, &program[node_at(start, index)]).into_iter();
            targets.filter_map(|next| self.0.get(next.0 as usize).copied()).max().unwrap_or(0)
        });
        let longest = added.iter().max().filter(|&&length| length > MAX_PATH_NODES);
        let index = longest.and_then(|longest| added.iter().position(|length| length == longest));
        self.0.extend(added);
        index.map(|index| node_at(start, index))
    }

    /// Refuses a cycle or a long chain of nodes that all test one value, such as `def A = A | 1`.
    /// Gives the new nodes, each after its operands.
    pub fn check_chains(
        &mut self,
        program: &Program,
        start: Checkpoint,
    ) -> Result<Vec<NodeId>, Diagnostic> {
        let graph = Edges::SameValue.graph(program, start);
        let bodies = program.defs().skip(start.defs).map(|(_, def)| def.body.0 as usize);
        let bodies = bodies.filter_map(|body| body.checked_sub(start.nodes));
        let order = graph.sorted(bodies).map_err(|cycle| {
            let references = cycle.into_iter().rev().map(|index| node_at(start, index));
            let mut faults = references.filter_map(|node| {
                let Node::Ref(def) = program[node] else { return None };
                Some(program.origin(node).diagnostic(format!(
                    "the def {} reaches itself without passing through an object or an array",
                    code(&program[def].name)
                )))
            });
            faults.next().expect("every cycle passes through a ref")
        })?;
        if let Some(node) = self.measure(program, start, Edges::SameValue, &graph) {
            let message = format!(
                "this starts a chain that is longer than the limit of {MAX_PATH_NODES} levels"
            );
            let help = "each def and operator is one level, until an array or an object is reached";
            return Err(program.origin(node).diagnostic(message).with_help(help));
        }
        Ok(order.into_iter().map(|index| node_at(start, index)).collect())
    }

    /// Refuses nodes that nest too deep with no ref between them, or without end. Spreads can make
    /// both, since they copy the members of a def.
    pub fn check_nesting(
        &mut self,
        program: &Program,
        start: Checkpoint,
    ) -> Result<(), Diagnostic> {
        let graph = Edges::Written.graph(program, start);
        let (node, message) = match graph.sorted([].into_iter()) {
            Err(cycle) => {
                let message = "this contains itself, by spreading a def that it is a part of";
                (node_at(start, cycle[0]), message.to_owned())
            }
            Ok(_) => {
                let Some(node) = self.measure(program, start, Edges::Written, &graph) else {
                    return Ok(());
                };
                (node, format!("this pattern is deeper than the limit of {MAX_PATH_NODES} levels"))
            }
        };
        Err(program.origin(node).diagnostic(message).with_help("make the inner object a def"))
    }

    /// Whether no path from the new nodes passes the limit, even through defs and containers.
    pub fn is_shallow(&mut self, program: &Program, start: Checkpoint) -> bool {
        self.measure(program, start, Edges::All, &Edges::All.graph(program, start)).is_none()
    }
}

fn node_at(start: Checkpoint, index: usize) -> NodeId {
    NodeId((start.nodes + index) as u32)
}
