//! Stretches of a regex in which each character is ASCII and has a known offset.

use jsonm_parse::regex::{CharSet, Node};

/// The most characters that are tested by unrolled code.
const MAX_LENGTH: usize = 64;

/// The longest count that is written out. A loop over one class needs fewer constants.
const MAX_COUNT: u32 = 24;

/// The set of each character of a stretch. None is empty.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stretch(Vec<CharSet>);

impl Stretch {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The one string that fits, if there is only one.
    pub fn as_literal(&self) -> Option<String> {
        self.0.iter().map(CharSet::as_char).collect()
    }

    /// The lower and upper ends of each place's first range, then of its second, and so on. A place
    /// that has run out of ranges repeats its last.
    pub fn ranges(&self) -> Vec<[Vec<u8>; 2]> {
        let ends: Vec<_> = self.0.iter().map(ascii_ends).collect();
        let count = ends.iter().map(Vec::len).max().unwrap_or(0) / 2;
        let row = |range: usize, side: usize| {
            ends.iter().map(|ends| ends[(2 * range).min(ends.len() - 2) + side]).collect()
        };
        (0..count).map(|range| [row(range, 0), row(range, 1)]).collect()
    }

    /// Adds the characters of `node` at the end, if it has nothing else and they fit.
    pub(super) fn push(&mut self, node: &Node) -> bool {
        let added = sets(node).filter(|sets| self.len() + sets.len() <= MAX_LENGTH);
        added.map(|sets| self.0.extend(sets)).is_some()
    }
}

fn sets(node: &Node) -> Option<Vec<CharSet>> {
    match node {
        _ if node.size() > MAX_LENGTH as u64 => None,
        Node::Concat(parts) => Some(parts.iter().map(sets).collect::<Option<Vec<_>>>()?.concat()),
        Node::Repeat(times, body) if times.max == Some(times.min) && times.min <= MAX_COUNT => {
            Some(vec![sets(body)?; times.min as usize].concat())
        }
        _ => Some(vec![ascii_class(node)?.clone()]),
    }
}

/// The set of `node`, if it is a class of some ASCII characters and no others.
fn ascii_class(node: &Node) -> Option<&CharSet> {
    node.as_class().filter(|set| set.is_ascii() && !set.is_empty())
}

/// The first and last member of each ASCII range of `set`.
pub(crate) fn ascii_ends(set: &CharSet) -> Vec<u8> {
    let ranges = set.ranges().take_while(|&(first, _)| first < 0x80);
    ranges.flat_map(|(first, last)| [first as u8, last.min(0x7f) as u8]).collect()
}

/// The stretch at the start of a plain `node`, what follows them, and the stretch at its end.
pub(super) fn peel(node: &Node) -> (Stretch, Node, Stretch) {
    let (mut head, mut reversed, parts) = (Stretch::default(), Stretch::default(), node.parts());
    let rest = &parts[parts.iter().take_while(|part| head.push(part)).count()..];
    let tail_parts = rest.iter().rev().take_while(|part| reversed.push(part)).count();
    let (middle, last) = rest.split_at(rest.len() - tail_parts);
    let tail = Stretch(last.iter().filter_map(sets).flatten().collect());
    (head, Node::concat(middle.iter().cloned()), tail)
}
