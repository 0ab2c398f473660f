//! Walks over a directed graph whose vertices are numbered. None of them recurses, since a chain
//! of defs can have any length.

/// For each vertex, its successors.
#[derive(Default)]
pub(super) struct Graph(pub Vec<Vec<usize>>);

impl Graph {
    pub fn reversed(&self) -> Self {
        let mut predecessors = vec![Vec::new(); self.0.len()];
        for (vertex, successors) in self.0.iter().enumerate() {
            successors.iter().for_each(|&next| predecessors[next].push(vertex));
        }
        Self(predecessors)
    }

    /// Which vertices can be reached from `starts`, themselves included.
    pub fn reached(&self, starts: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut reached = vec![false; self.0.len()];
        let mut pending = Vec::from_iter(starts);
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut reached[vertex], true) {
                pending.extend(&self.0[vertex]);
            }
        }
        reached
    }

    /// Which vertices are or lead to one that is `wanted`.
    pub fn reaching(&self, wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        self.reversed().reached((0..self.0.len()).filter(|&vertex| wanted(vertex)))
    }

    /// Each vertex after its successors, as far as cycles allow.
    pub fn finishing_order(&self) -> Vec<usize> {
        let (mut order, mut is_started) = (Vec::new(), vec![false; self.0.len()]);
        let mut pending: Vec<_> = (0..self.0.len()).rev().map(|vertex| (vertex, false)).collect();
        while let Some((vertex, is_finished)) = pending.pop() {
            if is_finished {
                order.push(vertex);
            } else if !std::mem::replace(&mut is_started[vertex], true) {
                pending.push((vertex, true));
                pending.extend(self.0[vertex].iter().rev().map(|&next| (next, false)));
            }
        }
        order
    }

    /// Which vertices can reach themselves, by Kosaraju's algorithm.
    pub fn cyclic(&self) -> Vec<bool> {
        let (mut is_cyclic, mut component) = (vec![false; self.0.len()], vec![None; self.0.len()]);
        let predecessors = self.reversed();
        for first in self.finishing_order().into_iter().rev() {
            let mut pending = Vec::from_iter(component[first].is_none().then_some(first));
            component[first].get_or_insert(first);
            while let Some(vertex) = pending.pop() {
                for &earlier in &predecessors.0[vertex] {
                    if component[earlier].is_none() {
                        component[earlier] = Some(first);
                        pending.push(earlier);
                    }
                    is_cyclic[vertex] |= component[earlier] == Some(first);
                }
            }
        }
        is_cyclic
    }
}
