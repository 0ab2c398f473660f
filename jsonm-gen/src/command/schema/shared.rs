//! Makes a def of each large node that has several parents, as `...Base` gives its members.
//!
//! A schema is a tree. Without this, a node that is used twice at each of 30 levels would be written
//! a billion times.

use jsonm_parse::pattern::{Def, DefId, FileId, Node, NodeId, Program, walk};
use petgraph::{Direction::Incoming, algo::toposort, graph::DiGraph};

/// The most nodes that are written again at each use.
const MAX_REPEATED: usize = 16;

/// A copy of `program` in which no large node that `root` reaches has several parents.
pub(super) fn named(program: &Program, root: NodeId) -> Program {
    // An edge leads from a child to each use of it. A ref has no children, so there is no cycle.
    let uses = |id: NodeId| program[id].children().into_iter().map(move |child| (child.0, id.0));
    let reached = walk([root], |id| program.below(id, Node::children));
    let graph = DiGraph::<(), ()>::from_edges(reached.flat_map(uses));

    let (mut program, mut sizes) = (program.clone(), vec![1; graph.node_count()]);
    for index in toposort(&graph, None).unwrap_or_default() {
        let id = NodeId(index.index() as u32);
        let children = graph.neighbors_directed(index, Incoming);
        let size = 1 + children.map(|child| sizes[child.index()]).sum::<usize>();
        if size <= MAX_REPEATED || graph.edges(index).count() + usize::from(id == root) < 2 {
            sizes[index.index()] = size;
            continue;
        }
        let reference = Node::Ref(DefId(program.defs().len() as u32));
        let node = program.replace(id, reference);
        let body = program.push_for(id, node);
        program.push_def(Def { name: "Shared".to_owned(), file: FileId(0), body, doc: None });
    }
    program
}
