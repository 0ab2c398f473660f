//! Minimal deterministic automata, for every construct but references to groups.

mod alphabet;
mod alternating;
mod formula;
mod minimize;

use std::collections::HashSet;

use indexmap::IndexSet;

pub use self::alphabet::Alphabet;
use self::alternating::Alternating;
use super::Node;

/// The most states before minimization.
const MAX_STATES: usize = 4_096;

/// The most transitions before minimization.
const MAX_TRANSITIONS: usize = 65_536;

/// The most pairs of states that are visited to show that two automata share no text.
const MAX_PAIRS: usize = 4_096;

/// A minimal deterministic automaton that reads whole characters. It starts in state 0.
#[derive(Debug, Clone)]
pub struct Automaton {
    alphabet: Alphabet,
    transitions: Vec<usize>,
    accepting: Vec<bool>,
}

impl Automaton {
    /// The automaton of `node`, unless that needs backtracking or is too large.
    pub fn new(node: &Node) -> Option<Self> {
        Self::within(node, MAX_STATES)
    }

    /// Like [`Automaton::new`], but gives up once it has found more than `max_states`.
    pub fn within(node: &Node, max_states: usize) -> Option<Self> {
        if node.size() > 4 * MAX_STATES as u64 {
            return None;
        }
        let (mut machine, start) = Alternating::new(node)?;
        let alphabet = Alphabet::new(node);
        let max_states = max_states.min(MAX_TRANSITIONS / alphabet.symbol_count());
        let mut states = IndexSet::from([start]);
        let (mut transitions, mut accepting) = (Vec::new(), Vec::new());
        while let Some(state) = states.get_index(accepting.len()).cloned() {
            accepting.push(machine.accepts(&state));
            // Most symbols lead where the one before did.
            let mut target = 0;
            for &c in &alphabet.examples {
                let next = machine.step(&state, c)?;
                if next != states[target] {
                    target = states.insert_full(next).0;
                }
                transitions.push(target);
            }
            if states.len() > max_states {
                return None;
            }
        }
        Some(Self { alphabet, transitions, accepting }.minimized())
    }

    /// What it reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The state that each symbol leads to from `state`.
    pub fn row(&self, state: usize) -> &[usize] {
        let symbols = self.alphabet.symbol_count();
        &self.transitions[state * symbols..][..symbols]
    }

    /// Whether a text may end in `state`.
    pub fn accepts(&self, state: usize) -> bool {
        self.accepting[state]
    }

    /// Whether it accepts `text`.
    pub fn matches(&self, text: &str) -> bool {
        self.accepts(text.chars().fold(0, |state, c| self.row(state)[self.alphabet.symbol(c)]))
    }

    /// Whether it can be shown, at a bounded cost, that no text is accepted by both.
    pub(super) fn is_disjoint(&self, other: &Self) -> bool {
        let symbols = self.alphabet.overlaps(&other.alphabet);
        let mut seen = HashSet::from([(0, 0)]);
        let mut pending = vec![(0, 0)];
        while let Some((left, right)) = pending.pop() {
            if self.accepts(left) && other.accepts(right) || seen.len() > MAX_PAIRS {
                return false;
            }
            if !self.is_dead(left) && !other.is_dead(right) {
                let next = symbols.iter().map(|&(a, b)| (self.row(left)[a], other.row(right)[b]));
                pending.extend(next.filter(|&pair| seen.insert(pair)));
            }
        }
        true
    }

    /// Whether nothing that follows can lead from `state` to a match.
    pub fn is_dead(&self, state: usize) -> bool {
        !self.accepts(state) && self.row(state).iter().all(|&target| target == state)
    }
}
