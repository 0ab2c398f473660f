//! What a search remembers of the nodes that it has seen.
//!
//! In `..a..b`, the second descent starts from every `a`, and one `a` may hold another. To give no
//! `b` twice and to walk no subtree twice, that step has a *memo*: a table that says for each node
//! whether the rest of the selector has run from there, and whether it ended at some node.
//!
//! Both facts take one bit. Which node it ended at matters only to a comparison, as in
//! `[..b == 1]`, and is kept only where finding it again would take long.

use std::{
    collections::HashMap,
    hash::{BuildHasherDefault, Hasher},
};

/// The number of a memo. Each belongs to one call in the generated code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Memo(pub usize);

/// A memo, and the id of a node.
pub(super) type Question = (Memo, usize);

/// A node that was found by visiting no more than this many others is searched for again.
const CHEAP_VISITS: usize = 32;

/// All the memos of a search.
pub(super) struct Memos<Node> {
    asked: Questions,
    /// The questions that found something, if it does not matter what.
    fruitful: Questions,
    /// The questions that found something, if it does.
    answers: IdMap<Question, Node>,
    /// Whether the filter that is running only asks if its path finds anything.
    pub any_node_will_do: bool,
    /// How many nodes have been visited, less those whose outcome is now in `answers`.
    pub visits: usize,
}

impl<Node: Copy> Memos<Node> {
    #[inline]
    pub fn new() -> Self {
        let (asked, fruitful, answers) = Default::default();
        Self { asked, fruitful, answers, any_node_will_do: false, visits: 0 }
    }

    /// The earlier outcome of a question about `node`, or `None` if it is new. From now on it
    /// counts as having found nothing, unless [`found`](Self::found) is called.
    pub fn recall(&mut self, question: Question, node: Node) -> Option<Option<Node>> {
        if !self.asked.replace(question, true) {
            return None;
        }
        if self.fruitful.contains(question) {
            return Some(Some(node));
        }
        Some(self.answers.get(&question).copied())
    }

    /// Notes that a question, asked when `visits` stood at `since`, has found `first`.
    pub fn found(&mut self, question: Question, since: usize, first: Node) {
        if self.any_node_will_do {
            self.fruitful.replace(question, true);
        } else if self.visits - since > CHEAP_VISITS {
            self.answers.insert(question, first);
            self.visits = since;
        } else {
            self.asked.replace(question, false);
        }
    }
}

/// How many consecutive ids share one allocation.
const PAGE_BITS: usize = 2048;

/// A set with a bit for each question. Ids are offsets in a text or addresses of values, so they
/// come in dense runs.
#[derive(Default)]
struct Questions(IdMap<(Memo, usize), Box<[u64; PAGE_BITS / 64]>>);

impl Questions {
    #[inline]
    fn contains(&self, (memo, id): Question) -> bool {
        let page = self.0.get(&(memo, id / PAGE_BITS));
        page.is_some_and(|page| page[id % PAGE_BITS / 64] >> (id % 64) & 1 != 0)
    }

    /// Adds or removes a question, and tells whether it was in the set.
    #[inline]
    fn replace(&mut self, (memo, id): Question, is_in: bool) -> bool {
        let page = self.0.entry((memo, id / PAGE_BITS)).or_default();
        let (bits, bit) = (&mut page[id % PAGE_BITS / 64], 1 << (id % 64));
        let was_in = *bits & bit != 0;
        *bits = if is_in { *bits | bit } else { *bits & !bit };
        was_in
    }
}

/// A map whose keys are made of addresses and offsets.
pub(super) type IdMap<K, V> = HashMap<K, V, BuildHasherDefault<IdHasher>>;

/// It needs no secret: a text would have to grow with the square of the number of offsets that it
/// wants to collide.
#[derive(Default)]
pub(super) struct IdHasher(u64);

impl Hasher for IdHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        let product = u128::from(self.0 ^ number as u64) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
