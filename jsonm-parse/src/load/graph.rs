//! Cycles and path lengths in a directed graph, in linear time and without recursion.

/// The successors of each vertex.
pub(super) struct Graph(Vec<Vec<usize>>);

/// What a depth-first search found.
struct Search {
    /// The vertices reached, each after those that the search went on to from it.
    finished: Vec<usize>,
    /// The vertices at which a cycle closes.
    hubs: Vec<usize>,
    first_cycle: Option<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Closed,
}

impl Graph {
    pub fn new(successors: impl Iterator<Item = Vec<usize>>) -> Self {
        Self(successors.collect())
    }

    /// Every vertex, each after its successors. If there is a cycle, the vertices of the first that
    /// a search finds, in order; it tries `starts` before the others.
    pub fn sorted(&self, starts: impl Iterator<Item = usize>) -> Result<Vec<usize>, Vec<usize>> {
        let search = self.search(starts.chain(0..self.0.len()));
        search.first_cycle.map_or(Ok(search.finished), Err)
    }

    /// For each vertex, a bound on the vertices of a path from it that repeats none. A path may go
    /// on outside the graph for `beyond(vertex)` more.
    ///
    /// The bound is exact where there are no cycles. With them the exact figure is NP-hard, so each
    /// strongly connected component is cut at its hubs, the targets of back edges. What is left has
    /// no cycles, and a path has one stretch before its first hub and at most one from each hub.
    pub fn longest_paths(&self, beyond: impl Fn(usize) -> usize) -> Vec<usize> {
        let count = self.0.len();
        let search = self.search(0..count);
        let mut is_hub = vec![false; count];
        search.hubs.iter().for_each(|&hub| is_hub[hub] = true);
        let (component_of, components) = self.components(&search.finished);

        let mut stretch = vec![0_usize; count];
        for &vertex in &search.finished {
            let inner = self.0[vertex]
                .iter()
                .filter(|&&next| component_of[next] == component_of[vertex] && !is_hub[next]);
            stretch[vertex] = 1 + inner.map(|&next| stretch[next]).max().unwrap_or(0);
        }

        let mut longest = vec![0; count];
        for members in components.iter().rev() {
            let first = members.iter().map(|&vertex| stretch[vertex]).max().unwrap_or(0);
            let hubs = members.iter().filter(|&&vertex| is_hub[vertex]);
            let within = hubs.fold(first, |sum, &hub| stretch[hub].saturating_add(sum));
            // The members themselves still have 0, so only the edges that leave them count.
            let exits = members.iter().flat_map(|&vertex| {
                self.0[vertex].iter().map(|&next| longest[next]).chain([beyond(vertex)])
            });
            let total = within.min(members.len()) + exits.max().unwrap_or(0);
            members.iter().for_each(|&vertex| longest[vertex] = total);
        }
        longest
    }

    fn search(&self, starts: impl Iterator<Item = usize>) -> Search {
        let mut search = Search { finished: Vec::new(), hubs: Vec::new(), first_cycle: None };
        let mut visits = vec![Visit::New; self.0.len()];
        let mut path = Vec::new();
        for start in starts {
            if visits[start] == Visit::New {
                path.push((start, self.0[start].iter()));
            }
            while let Some((vertex, successors)) = path.last_mut() {
                visits[*vertex] = Visit::Open;
                match successors.next().map(|&next| (next, visits[next])) {
                    Some((next, Visit::New)) => path.push((next, self.0[next].iter())),
                    Some((next, Visit::Open)) => {
                        search.hubs.push(next);
                        let cycle =
                            path.iter().map(|(vertex, _)| *vertex).skip_while(|&it| it != next);
                        search.first_cycle.get_or_insert_with(|| cycle.collect());
                    }
                    Some((_, Visit::Closed)) => {}
                    None => {
                        visits[*vertex] = Visit::Closed;
                        search.finished.push(*vertex);
                        path.pop();
                    }
                }
            }
        }
        search
    }

    /// Kosaraju's algorithm: each vertex's strongly connected component, and the members of the
    /// components, each before those that it leads to.
    fn components(&self, finished: &[usize]) -> (Vec<Option<usize>>, Vec<Vec<usize>>) {
        let mut predecessors = vec![Vec::new(); self.0.len()];
        for (vertex, successors) in self.0.iter().enumerate() {
            successors.iter().for_each(|&next| predecessors[next].push(vertex));
        }
        let mut component_of = vec![None; self.0.len()];
        let mut components = Vec::new();
        for &start in finished.iter().rev() {
            let mut members = Vec::new();
            let mut pending = vec![start];
            while let Some(vertex) = pending.pop() {
                if component_of[vertex].is_none() {
                    component_of[vertex] = Some(components.len());
                    members.push(vertex);
                    pending.extend(&predecessors[vertex]);
                }
            }
            if !members.is_empty() {
                components.push(members);
            }
        }
        (component_of, components)
    }
}
