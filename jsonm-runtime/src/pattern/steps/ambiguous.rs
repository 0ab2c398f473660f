//! Arrays in which an element may fit several entries.

use std::{iter::Copied, slice::Iter};

use serde_json::Value;

use super::blame::{Branch, Subject};
use crate::{
    error::{END_OF_ARRAY, Fault, Step, Stop},
    pattern::{
        Check, Checker, Reader, Scan, Side,
        shape::{Automaton, Cut, Interleave, Shape, run_lengths},
    },
};

/// An entry of an ambiguous array, and what it expects.
pub type Entry<F> = (Branch<F>, &'static str);

/// The elements of an array, each with the entry that took it.
#[derive(Debug)]
pub struct Dealt<'a> {
    all: Vec<(usize, &'a Value)>,
    runs: Vec<Vec<&'a Value>>,
}

impl<'a> Dealt<'a> {
    /// All of them, in order.
    pub fn all(&self) -> &[(usize, &'a Value)] {
        &self.all
    }

    /// Those that `entry` took.
    pub fn run(&self, entry: usize) -> Copied<Iter<'_, &'a Value>> {
        self.runs[entry].iter().copied()
    }
}

impl Reader<'_, '_> {
    /// Passes an array of this `shape`, each of whose elements may fit several `entries`.
    pub fn ambiguous_array(
        &mut self,
        shape: &Shape,
        entries: &[Entry<Scan>],
        expected: &'static str,
    ) -> Step {
        let attempt = |r: &mut Self, _, entry: usize| r.end_of(entries[entry].0.test);
        let refuse = |r: &mut Self, asked: &_| blame(r, r.cursor(), entries, asked, expected);
        self.settled(|r| r.run_automaton(shape, expected, attempt, refuse).map(drop))
    }

    /// The length of each run of such an array, which has one lane. The cursor stays.
    pub fn run_lengths(&mut self, shape: &Shape, entries: &[Scan], cut: Cut) -> Step<Vec<usize>> {
        let (start, mut passed) = (self.at, vec![Vec::new(); entries.len()]);
        let attempt = |r: &mut Self, element: usize, entry: usize| {
            let end = r.end_of(entries[entry])?;
            passed[entry].resize(element, false);
            passed[entry].push(end.is_some());
            Ok(end)
        };
        let len = self.run_automaton(shape, "", attempt, |r, _| r.stop())?;
        self.at = start;
        run_lengths(shape.lanes[0], len, &passed, cut).map_or_else(|| self.stop(), Ok)
    }

    /// Passes an array, and gives its length. `attempt` gets the index of an element and of an entry
    /// that could take it. If all of those fail, `refuse` gets them and records the fault.
    pub(crate) fn run_automaton(
        &mut self,
        shape: &Shape,
        expected: &'static str,
        mut attempt: impl FnMut(&mut Self, usize, usize) -> Step<Option<usize>>,
        refuse: impl FnOnce(&mut Self, &[usize]) -> Step,
    ) -> Step<usize> {
        let mut list = self.open_array(expected)?;
        let mut automaton = Automaton::new(shape);
        while list.has_more() && list.passed() < shape.max {
            let mut end = None;
            let refusers = automaton.take(|entry| {
                let passed = attempt(self, list.passed(), entry)?;
                end = end.or(passed);
                Ok(passed.is_some())
            })?;
            match end {
                Some(end) => self.at = end,
                None if refusers.is_empty() => return self.mismatch(END_OF_ARRAY),
                None => {
                    // It succeeds only if it has collected the faults.
                    refuse(self, &refusers)?;
                    return self.fail_as_collected(self.at, self.depth);
                }
            }
            self.next_element(&mut list)?;
        }
        if !automaton.accepts() {
            return self.wrong_array(&list, expected);
        }
        let len = list.passed();
        self.close_array(list, shape.min, shape.max, expected).map(|()| len)
    }
}

impl Checker<'_> {
    /// Checks for an array of this `shape`, each of whose elements may fit several `entries`.
    pub fn ambiguous_array(
        &mut self,
        value: &Value,
        shape: &Shape,
        entries: &[Entry<Check>],
        expected: &'static str,
    ) -> Step {
        let refuse =
            |c: &mut Self, element: &_, asked: &_| blame(c, element, entries, asked, expected);
        self.run_automaton(value, shape, expected, |entry| entries[entry].0.test, refuse)
    }

    /// `refuse` gets an element that no entry takes, with the entries that could have.
    pub(crate) fn run_automaton(
        &mut self,
        value: &Value,
        shape: &Shape,
        expected: &'static str,
        check_of: impl Fn(usize) -> Check,
        refuse: impl FnOnce(&mut Self, &Value, &[usize]) -> Step,
    ) -> Step {
        let Value::Array(elements) = value else { return self.mismatch(value, expected) };
        self.enter(value)?;
        let mut automaton = Automaton::new(shape);
        for element in elements.iter().take(shape.max) {
            let mut is_taken = false;
            let refusers = automaton.take(|entry| {
                self.passes(element, check_of(entry)).inspect(|passed| is_taken |= passed)
            })?;
            match refusers[..] {
                _ if is_taken => continue,
                [] => self.mismatch(element, END_OF_ARRAY)?,
                _ => refuse(self, element, &refusers)?,
            }
            self.leave();
            return Ok(());
        }
        self.leave();
        let fits = automaton.accepts() && (shape.min..=shape.max).contains(&elements.len());
        self.require(fits, value, expected)
    }

    /// Deals the elements of such an array to its entries.
    pub fn deal<'a>(
        &mut self,
        value: &'a Value,
        shape: &Shape,
        entries: &[Check],
        cut: Cut,
    ) -> Step<Dealt<'a>> {
        let elements = self.elements(value)?;
        let lanes = match shape.lanes {
            [_] => vec![0; elements.len()],
            lanes => Interleave::new(lanes)
                .deal(elements.len(), |element, entry| {
                    self.passes(&elements[element], entries[entry])
                })?
                .ok_or(Stop(()))?,
        };
        let mut dealt: Vec<_> = elements.iter().map(|element| (0, element)).collect();
        let mut first_entry = 0;
        for (number, &lane) in shape.lanes.iter().enumerate() {
            let share: Vec<_> = (0..elements.len()).filter(|&at| lanes[at] == number).collect();
            // Only the tests that checking made are made again: another could run out of steps.
            let mut automaton = Automaton::of_lane(lane);
            let mut passed = vec![vec![false; share.len()]; lane.len()];
            for (index, &at) in share.iter().enumerate() {
                automaton.step(&mut |entry| {
                    passed[entry][index] =
                        self.passes(&elements[at], entries[first_entry + entry])?;
                    Ok(passed[entry][index])
                })?;
            }
            let lengths = run_lengths(lane, share.len(), &passed, cut).ok_or(Stop(()))?;
            let takers =
                (first_entry..).zip(lengths).flat_map(|(it, n)| std::iter::repeat_n(it, n));
            share.into_iter().zip(takers).for_each(|(at, entry)| dealt[at].0 = entry);
            first_entry += lane.len();
        }
        let mut runs = vec![Vec::new(); entries.len()];
        dealt.iter().for_each(|&(entry, element)| runs[entry].push(element));
        Ok(Dealt { all: dealt, runs })
    }
}

/// Refuses `element`, which none of the `asked` entries takes, as the entry that it comes closest to.
#[cold]
fn blame<'a, S: Side<'a>>(
    side: &mut S,
    element: S::Node,
    entries: &[Entry<S::Test>],
    asked: &[usize],
    expected: &'static str,
) -> Step {
    if !side.state().mode.explains() {
        return side.refuse_node(element, expected);
    }
    let (kind, branches) = (side.kind_of(element), asked.iter().map(|&it| &entries[it].0));
    let fitting: Vec<_> = branches.filter(|it| it.outline.kinds.contains(&kind)).collect();
    if !fitting.is_empty()
        && let Some(mut subject) = Subject::new(side, element, fitting.iter().copied())?
    {
        let best = fitting[subject.best(fitting.iter().copied())?];
        return side.run(element, best.test);
    }
    let mut phrases = Vec::new();
    for phrase in asked.iter().map(|&it| entries[it].1) {
        phrases.extend((!phrases.contains(&phrase)).then_some(phrase));
    }
    let Some((last, others @ [_, ..])) = phrases.split_last() else {
        return side.run(element, entries[asked[0]].0.test);
    };
    let message = side.state().keep_message(format!("{} or {last}", others.join(", ")));
    side.refuse(Fault { message, ..Fault::mismatch(side.place_of(element), expected) })
}
