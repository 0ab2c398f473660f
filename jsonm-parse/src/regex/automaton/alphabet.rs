//! Sorts characters into the few kinds that a regex can tell apart.

use std::collections::HashSet;

use indexmap::IndexMap;

use crate::regex::{
    CharSet, Node,
    form::set::{CODE_POINTS, SURROGATES},
};

/// A numbering of characters in which two share a symbol if no class of a regex separates them.
#[derive(Debug, Clone)]
pub struct Alphabet {
    /// In order: the first and last character of a range, and its symbol. None straddles the end of
    /// ASCII.
    ranges: Vec<(char, char, usize)>,
    /// A character of each symbol, in the symbols' order.
    pub(super) examples: Vec<char>,
}

impl Alphabet {
    /// The alphabet of the classes in `node`.
    pub fn new(node: &Node) -> Self {
        let sets: HashSet<&CharSet> = node.descendants().filter_map(Node::as_class).collect();
        let mut bounds = vec![0, 0x80, *SURROGATES.start(), SURROGATES.end() + 1, CODE_POINTS];
        for (first, last) in sets.iter().flat_map(|set| set.ranges()) {
            bounds.extend([first, last + 1]);
        }
        bounds.sort();
        bounds.dedup();

        // Each set moves the ranges that it covers from their kinds to new ones.
        let mut kinds = vec![0; bounds.len() - 1];
        let mut moved_to = vec![0];
        for set in sets {
            let first_new = moved_to.len();
            for (first, last) in set.ranges() {
                let mut index = bounds.partition_point(|&bound| bound < first);
                while bounds[index] <= last {
                    let kind = kinds[index];
                    if moved_to[kind] < first_new {
                        moved_to[kind] = moved_to.len();
                        moved_to.push(0);
                    }
                    kinds[index] = moved_to[kind];
                    index += 1;
                }
            }
        }

        let (mut ranges, mut examples) = (Vec::new(), IndexMap::new());
        for (ends, kind) in bounds.windows(2).zip(kinds) {
            if let Some((first, last)) = char::from_u32(ends[0]).zip(char::from_u32(ends[1] - 1)) {
                let symbol = examples.entry(kind);
                ranges.push((first, last, symbol.index()));
                symbol.or_insert(first);
            }
        }
        Self { ranges, examples: examples.into_values().collect() }
    }

    /// How many symbols it has.
    pub fn symbol_count(&self) -> usize {
        self.examples.len()
    }

    /// The symbol of `c`.
    pub fn symbol(&self, c: char) -> usize {
        self.ranges[self.ranges.partition_point(|&(_, last, _)| last < c)].2
    }

    /// In order, the ranges beyond ASCII: the first and last character of each, and its symbol.
    pub fn wide_ranges(&self) -> impl Iterator<Item = (char, char, usize)> {
        self.ranges.iter().copied().filter(|(first, ..)| !first.is_ascii())
    }

    /// The pairs of its symbols and those of `other` that share a character.
    pub(super) fn overlaps(&self, other: &Self) -> HashSet<(usize, usize)> {
        let starts = self.ranges.iter().chain(&other.ranges).map(|&(first, ..)| first);
        starts.map(|c| (self.symbol(c), other.symbol(c))).collect()
    }
}
