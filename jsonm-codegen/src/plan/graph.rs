//! Walks over a directed graph whose vertices are numbered. None of them recurses, since a chain
//! of defs can have any length.

use petgraph::{
    algo::kosaraju_scc,
    graph::{DiGraph, NodeIndex},
    visit::{Dfs, DfsPostOrder, IntoNeighbors, Reversed, Visitable, Walker},
};

#[derive(Default)]
pub(super) struct Graph(DiGraph<(), (), usize>);

impl Graph {
    pub fn new<S: IntoIterator<Item = usize>>(len: usize, successors: impl Fn(usize) -> S) -> Self {
        let mut graph = DiGraph::default();
        (0..len).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges((0..len).flat_map(|at| std::iter::repeat(at).zip(successors(at))));
        Self(graph)
    }

    /// Which vertices are `wanted`, or follow from one that is.
    pub fn reached(&self, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        self.spread(&self.0, wanted)
    }

    /// Which vertices are `wanted`, or lead to one that is.
    pub fn reaching(&self, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        self.spread(Reversed(&self.0), wanted)
    }

    fn spread(
        &self,
        edges: impl IntoNeighbors<NodeId = NodeIndex<usize>>,
        wanted: impl Fn(usize) -> bool,
    ) -> Vec<bool> {
        let starts = self.0.node_indices().filter(|vertex| wanted(vertex.index()));
        let mut walk = Dfs::from_parts(starts.collect(), self.0.visit_map());
        while walk.next(edges).is_some() {}
        (0..self.0.node_count()).map(|vertex| walk.discovered[vertex]).collect()
    }

    /// Each vertex after its successors, as far as cycles allow. The walk starts at `first`, and then
    /// takes vertices and their successors in order. Released types depend on that.
    pub fn finishing_order(&self, first: &[usize]) -> Vec<usize> {
        let mut walk = DfsPostOrder::empty(&self.0);
        walk.stack.extend(self.0.node_indices().rev());
        walk.stack.extend(first.iter().rev().copied().map(NodeIndex::new));
        walk.iter(&self.0).map(NodeIndex::index).collect()
    }

    /// Which vertices can reach themselves.
    pub fn cyclic(&self) -> Vec<bool> {
        let mut is_cyclic = vec![false; self.0.node_count()];
        for part in kosaraju_scc(&self.0) {
            let is_cycle = part.len() > 1 || self.0.contains_edge(part[0], part[0]);
            part.iter().for_each(|vertex| is_cyclic[vertex.index()] = is_cycle);
        }
        is_cyclic
    }
}
