//! Cycles and path lengths among the new nodes of a program, in linear time and without recursion.

use petgraph::{
    algo::kosaraju_scc,
    graph::{DiGraph, NodeIndex},
    visit::{DfsPostOrder, Walker},
};

use crate::ir::NodeId;

pub(super) struct Graph {
    /// How many nodes are older.
    first: usize,
    /// Each vertex weighs as much as the longest path that it leads to among the older nodes.
    edges: DiGraph<usize, ()>,
}

impl Graph {
    /// `older` has the longest path from each older node, and `successors` those of each new one.
    pub fn new(older: &[usize], successors: impl ExactSizeIterator<Item = Vec<NodeId>>) -> Self {
        let mut edges = DiGraph::new();
        let vertices = Vec::from_iter((0..successors.len()).map(|_| edges.add_node(0)));
        for (&vertex, successors) in vertices.iter().zip(successors) {
            for next in successors.into_iter().map(|next| next.0 as usize) {
                match older.get(next) {
                    Some(&length) => edges[vertex] = length.max(edges[vertex]),
                    None => _ = edges.add_edge(vertex, vertices[next - older.len()], ()),
                }
            }
        }
        Self { first: older.len(), edges }
    }

    /// Every node, each after its successors. If there is a cycle, the nodes of the first that a
    /// depth-first search finds, in order; it tries `starts` before the others.
    pub fn sorted(&self, starts: &[NodeId]) -> Result<Vec<NodeId>, Vec<NodeId>> {
        let starts = starts.iter().filter_map(|node| (node.0 as usize).checked_sub(self.first));
        let mut starts = starts.map(NodeIndex::new).chain(self.edges.node_indices());
        let node = |vertex: &NodeIndex| NodeId((self.first + vertex.index()) as u32);
        let order = self.finishing_order(starts.clone());
        let mut is_endless = vec![true; order.len()];
        for &vertex in &order {
            is_endless[vertex.index()] =
                self.edges.neighbors(vertex).any(|it| is_endless[it.index()]);
        }
        let (mut path, mut positions) = (Vec::new(), vec![None; order.len()]);
        let mut next = starts.find(|it| is_endless[it.index()]);
        while let Some(vertex) = next {
            if let Some(position) = positions[vertex.index()].replace(path.len()) {
                return Err(path.split_off(position));
            }
            path.push(node(&vertex));
            // The edge that was added first comes last.
            next = self.edges.neighbors(vertex).filter(|it| is_endless[it.index()]).last();
        }
        Ok(order.iter().map(node).collect())
    }

    /// For each new node, a bound on the nodes of a path from it that repeats none.
    ///
    /// The bound is exact where there are no cycles. With them the exact figure is NP-hard, so each
    /// strongly connected component is cut at its hubs, the targets of back edges. What is left has
    /// no cycles, and a path has one stretch before its first hub and at most one from each hub.
    pub fn longest_paths(&self) -> Vec<usize> {
        let (count, components) = (self.edges.node_count(), kosaraju_scc(&self.edges));
        let successors =
            |vertex| self.edges.neighbors(NodeIndex::new(vertex)).map(NodeIndex::index);
        let mut component = vec![0; count];
        for (index, members) in components.iter().enumerate() {
            members.iter().for_each(|vertex| component[vertex.index()] = index);
        }

        let (mut stretch, mut is_hub) = (vec![0_usize; count], vec![false; count]);
        for vertex in self.finishing_order(self.edges.node_indices()).iter().map(|it| it.index()) {
            // Only a back edge leads to a vertex that is not finished.
            successors(vertex).for_each(|next| is_hub[next] |= stretch[next] == 0);
            let inner =
                successors(vertex).filter(|&it| component[it] == component[vertex] && !is_hub[it]);
            stretch[vertex] = 1 + inner.map(|next| stretch[next]).max().unwrap_or(0);
        }

        let mut longest = vec![0; count];
        for members in &components {
            let vertices = || members.iter().map(|vertex| vertex.index());
            let first = vertices().map(|vertex| stretch[vertex]).max().unwrap_or(0);
            let hubs = vertices().filter(|&vertex| is_hub[vertex]);
            let within = hubs.fold(first, |sum, hub| stretch[hub].saturating_add(sum));
            // The members themselves still have 0, so only the edges that leave them count.
            let exits = vertices().flat_map(successors).map(|next| longest[next]);
            let beyond = exits.chain(members.iter().map(|&vertex| self.edges[vertex])).max();
            let total = within.min(members.len()) + beyond.unwrap_or(0);
            vertices().for_each(|vertex| longest[vertex] = total);
        }
        longest
    }

    fn finishing_order(&self, starts: impl Iterator<Item = NodeIndex>) -> Vec<NodeIndex> {
        let (mut search, mut order) = (DfsPostOrder::empty(&self.edges), Vec::new());
        for start in starts {
            search.move_to(start);
            order.extend((&mut search).iter(&self.edges));
        }
        order
    }
}
