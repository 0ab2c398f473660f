//! Several lanes at once: the set of combinations of their positions that can be reached.
//!
//! A lane's position is one more than the entry that took its last element, or 0 at the start. A
//! combination is a number with one digit for each lane.

use super::{MANY, Passes, Run};
use crate::error::Step;

pub(crate) struct Interleave {
    lanes: &'static [&'static [Run]],
    states: Vec<State>,
    spare: Vec<State>,
    /// One bit for each combination, clear between steps.
    reached: Vec<u64>,
    /// What the element in hand said to each entry so far.
    answers: Vec<Option<bool>>,
}

#[derive(Clone, Copy)]
struct State {
    combination: u32,
    /// Its index among the states of the step before, and the lane that took the element.
    came_from: (u32, u32),
}

/// The entries that may take an element when the lane is at `position`.
fn takers(lane: &[Run], position: usize) -> std::ops::Range<usize> {
    let repeats = position > 0 && lane[position - 1].1 == MANY;
    let optional = lane[position..].iter().take_while(|(min, _)| *min == 0).count();
    position - usize::from(repeats)..lane.len().min(position + optional + 1)
}

/// The position after `entry` took an element. Where staying before it allows just the same, that
/// is preferred, so that each `[x*]` lane does not double the set.
fn position_after(lane: &[Run], entry: usize) -> usize {
    let is_same = lane[entry] == (0, MANY) && (entry == 0 || lane[entry - 1].1 != MANY);
    entry + usize::from(!is_same)
}

impl Interleave {
    pub fn new(lanes: &'static [&'static [Run]]) -> Self {
        let combinations: usize = lanes.iter().map(|lane| lane.len() + 1).product();
        Self {
            lanes,
            states: vec![State { combination: 0, came_from: (0, 0) }],
            spare: Vec::new(),
            reached: vec![0; combinations.div_ceil(64)],
            answers: vec![None; lanes.iter().map(|lane| lane.len()).sum()],
        }
    }

    pub fn step(&mut self, passes: Passes<'_>) -> Step {
        self.answers.fill(None);
        self.spare.clear();
        for (index, state) in self.states.iter().enumerate() {
            let combination = state.combination as usize;
            let (mut weight, mut first_entry) = (1, 0);
            for (number, lane) in self.lanes.iter().enumerate() {
                let position = combination / weight % (lane.len() + 1);
                for entry in takers(lane, position) {
                    let answer = match self.answers[first_entry + entry] {
                        Some(known) => known,
                        None => passes(first_entry + entry)?,
                    };
                    self.answers[first_entry + entry] = Some(answer);
                    let next =
                        combination - position * weight + position_after(lane, entry) * weight;
                    if answer && self.reached[next / 64] >> (next % 64) & 1 == 0 {
                        self.reached[next / 64] |= 1 << (next % 64);
                        let came_from = (index as u32, number as u32);
                        self.spare.push(State { combination: next as u32, came_from });
                    }
                }
                weight *= lane.len() + 1;
                first_entry += lane.len();
            }
        }
        std::mem::swap(&mut self.states, &mut self.spare);
        self.states.iter().for_each(|state| self.reached[state.combination as usize / 64] = 0);
        Ok(())
    }

    pub fn accepting_state(&self) -> Option<usize> {
        self.states.iter().position(|state| {
            let mut rest = state.combination as usize;
            self.lanes.iter().all(|lane| {
                let position = rest % (lane.len() + 1);
                rest /= lane.len() + 1;
                lane[position..].iter().all(|(min, _)| *min == 0)
            })
        })
    }

    /// A lane for each of `len` elements, if `passes(element, entry)` allows a deal.
    pub fn deal(
        mut self,
        len: usize,
        mut passes: impl FnMut(usize, usize) -> Step<bool>,
    ) -> Step<Option<Vec<usize>>> {
        let (mut history, mut starts) = (Vec::new(), Vec::with_capacity(len));
        for element in 0..len {
            self.step(&mut |entry| passes(element, entry))?;
            starts.push(history.len());
            history.extend(self.states.iter().map(|state| state.came_from));
        }
        let Some(mut state) = self.accepting_state() else { return Ok(None) };
        let mut lanes = vec![0; len];
        for (lane, start) in lanes.iter_mut().zip(starts).rev() {
            let (before, taker) = history[start + state];
            (state, *lane) = (before as usize, taker as usize);
        }
        Ok(Some(lanes))
    }
}
