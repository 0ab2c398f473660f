//! Deals an array's elements to several lanes, by following every deal at once.
//!
//! A lane's position is the number of its last entry that took an element, counted from 1. A state
//! holds the positions of all the lanes as the digits of one number.

use std::{
    collections::{BTreeSet, HashMap},
    mem,
    rc::Rc,
};

use indexmap::IndexSet;
use jsonm_parse::pattern::{Entry, NodeId};

use super::fault::Answer;

type State = usize;

/// The states that the deals of some elements end in, ascending.
type States = Rc<[State]>;

pub(super) struct Dealer<'p> {
    lanes: Vec<Lane<'p>>,
    /// Each different set once, so that a long array mostly repeats known turns.
    sets: IndexSet<States>,
    /// One for each element, as far as some lane could take it.
    turns: Vec<Turn>,
    /// The set after the last turn.
    current: usize,
    len: usize,
}

/// The set before an element, and for each entry of each lane whether the element matches it.
type Turn = (usize, Rc<[bool]>);

struct Lane<'p> {
    entries: &'p [Entry],
    /// What its digit is worth in a state.
    weight: usize,
    /// How many entries the lanes before it have.
    offset: usize,
}

impl Lane<'_> {
    fn position(&self, state: State) -> usize {
        state / self.weight % (self.entries.len() + 1)
    }

    fn moved(&self, state: State, position: usize) -> State {
        state - self.position(state) * self.weight + position * self.weight
    }

    /// The positions that an element with these `matches` can lead to from `position`.
    fn moves(&self, position: usize, matches: &[bool]) -> impl Iterator<Item = usize> {
        let repeats = position > 0 && self.entries[position - 1].count.max.is_none();
        let needed = self.entries[position..].iter().position(|entry| entry.count.min > 0);
        let last = needed.map_or(self.entries.len(), |skipped| position + skipped + 1);
        (position + usize::from(!repeats)..=last).filter(|next| matches[self.offset + next - 1])
    }

    fn may_end(&self, state: State) -> bool {
        self.entries[self.position(state)..].iter().all(|entry| entry.count.min == 0)
    }
}

impl<'p> Dealer<'p> {
    /// Deals `len` elements. `test` gets a node and the index of an element.
    pub fn run(
        lanes: &'p [Vec<Entry>],
        len: usize,
        mut test: impl FnMut(NodeId, usize) -> Answer,
    ) -> Answer<Self> {
        let mut dealer = Self::new(lanes, len);
        let mut outcomes: HashMap<Turn, usize> = HashMap::new();
        for index in 0..len {
            let matches = lanes.iter().flatten().map(|entry| test(entry.node, index));
            let turn = outcomes.entry((dealer.current, matches.collect::<Answer<_>>()?));
            let key = turn.key().clone();
            let next = *turn.or_insert_with(|| dealer.sets.insert_full(dealer.successors(&key)).0);
            if dealer.sets[next].is_empty() {
                break;
            }
            dealer.turns.push(key);
            dealer.current = next;
        }
        Ok(dealer)
    }

    fn new(lanes: &'p [Vec<Entry>], len: usize) -> Self {
        let (mut weight, mut offset) = (1, 0);
        let lanes = lanes.iter().map(|entries| {
            let lane = Lane { entries, weight, offset };
            weight *= entries.len() + 1;
            offset += entries.len();
            lane
        });
        let (lanes, sets) = (lanes.collect(), IndexSet::from([States::from([0])]));
        Self { lanes, sets, turns: Vec::new(), current: 0, len }
    }

    fn successors(&self, (set, matches): &Turn) -> States {
        let mut next = Vec::new();
        let mut seen = vec![false; self.lanes.iter().map(|lane| lane.entries.len() + 1).product()];
        for lane in &self.lanes {
            let mut moves: Vec<Option<Vec<usize>>> = vec![None; lane.entries.len() + 1];
            for &state in self.sets[*set].iter() {
                let from = lane.position(state);
                for to in moves[from].get_or_insert_with(|| lane.moves(from, matches).collect()) {
                    let state = state + (*to - from) * lane.weight;
                    if !mem::replace(&mut seen[state], true) {
                        next.push(state);
                    }
                }
            }
        }
        next.sort_unstable();
        next.into()
    }

    /// How many elements some deal has room for.
    pub fn dealt(&self) -> usize {
        self.turns.len()
    }

    /// The entries, numbered across the lanes, that could take the element after those.
    pub fn next_entries(&self) -> Vec<usize> {
        let all = vec![true; self.lanes.iter().map(|lane| lane.entries.len()).sum()];
        let mut entries = BTreeSet::new();
        for lane in &self.lanes {
            let positions = self.sets[self.current].iter().map(|&state| lane.position(state));
            let moves = positions.flat_map(|position| lane.moves(position, &all));
            entries.extend(moves.map(|next| lane.offset + next - 1));
        }
        entries.into_iter().collect()
    }

    /// The state in which some deal of all the elements completes every lane.
    pub fn end(&self) -> Option<State> {
        let is_final = |state: &State| self.lanes.iter().all(|lane| lane.may_end(*state));
        self.sets[self.current].iter().copied().find(is_final).filter(|_| self.dealt() == self.len)
    }

    /// The indices that each lane gets in a deal that works, if one does.
    pub fn deal(&self) -> Option<Vec<Vec<usize>>> {
        let mut state = self.end()?;
        let mut shares = vec![Vec::new(); self.lanes.len()];
        for (index, (set, matches)) in self.turns.iter().enumerate().rev() {
            let (taker, earlier) = self.lanes.iter().enumerate().find_map(|(taker, lane)| {
                let to = lane.position(state);
                let from = (0..=to).rfind(|&from| {
                    self.sets[*set].binary_search(&lane.moved(state, from)).is_ok()
                        && lane.moves(from, matches).any(|position| position == to)
                })?;
                Some((taker, lane.moved(state, from)))
            })?;
            shares[taker].push(index);
            state = earlier;
        }
        shares.iter_mut().for_each(|share| share.reverse());
        Some(shares)
    }
}
