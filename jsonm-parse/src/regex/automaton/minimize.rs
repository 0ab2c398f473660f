//! Hopcroft's algorithm, which finds the states that no text tells apart.

use itertools::Itertools;

use super::Automaton;

/// The states in blocks, each of which is a stretch of one list.
struct Partition {
    states: Vec<usize>,
    /// Where each state is in `states`.
    places: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks with marked states.
    touched: Vec<usize>,
}

/// `start..end` of the list, with the marked states in `start..marked`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    fn new(count: usize) -> Self {
        Self {
            states: (0..count).collect(),
            places: (0..count).collect(),
            block_of: vec![0; count],
            blocks: vec![Block { start: 0, marked: 0, end: count }],
            touched: Vec::new(),
        }
    }

    /// Marks a state that is not marked.
    fn mark(&mut self, state: usize) {
        let block = &mut self.blocks[self.block_of[state]];
        if block.marked == block.start {
            self.touched.push(self.block_of[state]);
        }
        let other = self.states[block.marked];
        self.states.swap(self.places[state], block.marked);
        self.places.swap(state, other);
        block.marked += 1;
    }

    /// Separates marked states from the others. The smaller part of a block becomes a new one.
    fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[index];
            let front = Block { start, marked: start, end: marked };
            let back = Block { start: marked, marked, end };
            let is_front_smaller = marked - start < end - marked;
            let (smaller, larger) = if is_front_smaller { (front, back) } else { (back, front) };
            self.blocks[index] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }
}

impl Automaton {
    /// The automaton with the fewest states that accepts the same texts.
    pub(super) fn minimized(self) -> Self {
        let block_of = self.equivalence();
        let kept = (0..block_of.len()).unique_by(|&state| block_of[state]).collect_vec();
        let mut numbers = vec![0; block_of.len()];
        for (number, &state) in kept.iter().enumerate() {
            numbers[block_of[state]] = number;
        }
        let targets = kept.iter().flat_map(|&state| self.row(state));
        Self {
            transitions: targets.map(|&target| numbers[block_of[target]]).collect(),
            accepting: kept.iter().map(|&state| self.accepting[state]).collect(),
            alphabet: self.alphabet,
        }
    }

    /// A number for each state, which equivalent states share.
    fn equivalence(&self) -> Vec<usize> {
        let (count, symbols) = (self.state_count(), self.alphabet.symbol_count());
        let mut sources = vec![Vec::new(); count * symbols];
        for (index, target) in self.transitions.iter().enumerate() {
            sources[target * symbols + index % symbols].push(index / symbols);
        }
        let mut partition = Partition::new(count);
        (0..count).filter(|&state| self.accepting[state]).for_each(|state| partition.mark(state));
        partition.split();
        // The first block is what the others leave, so it splits nothing that they do not.
        let mut splitter = 1;
        while let Some(&Block { start, end, .. }) = partition.blocks.get(splitter) {
            let targets = partition.states[start..end].to_vec();
            for symbol in 0..symbols {
                for target in &targets {
                    sources[target * symbols + symbol].iter().for_each(|&it| partition.mark(it));
                }
                partition.split();
            }
            splitter += 1;
        }
        partition.block_of
    }
}
