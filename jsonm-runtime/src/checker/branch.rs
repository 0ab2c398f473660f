//! Checks that try a value more than once: unions, logic, and ambiguous arrays and objects.

use std::{iter::Copied, slice::Iter};

use serde_json::Value;

use super::{Check, Checker, address};
use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, Fault, Meant, Step, Stop},
    keys::OTHER,
    kind::{Kind, Tag},
    lookup::member,
    shape::{Automaton, Cut, Group, Interleave, Members, Shape, run_lengths},
};

/// Whether the group with this index accepts the member with this key and value.
pub type CheckMember = fn(&mut Checker<'_>, usize, &str, &Value) -> Step<bool>;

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

impl Checker<'_> {
    /// Whether `check` passes; if not, `meant` learns why. No fault is collected.
    #[inline]
    fn attempt(&mut self, value: &Value, check: Check, meant: &mut Meant) -> Step<bool> {
        let (depth, was_collecting) = (self.depth, std::mem::take(&mut self.is_collecting));
        let outcome = check(self, value);
        let levels = self.depth - depth;
        (self.depth, self.is_collecting) = (depth, was_collecting);
        match outcome {
            Ok(()) => Ok(true),
            Err(stop) if self.fault.is_fatal() => Err(stop),
            Err(_) => {
                meant.offer(self.fault, levels);
                Ok(false)
            }
        }
    }

    fn blame(&mut self, (fault, levels): (Fault, u32)) -> Step {
        self.record(fault).inspect_err(|_| self.depth += levels)
    }

    /// Whether `value` passes `check`.
    pub fn passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        self.attempt(value, check, &mut Meant::default())
    }

    /// Checks that one of `branches` passes.
    pub fn any_branch(
        &mut self,
        value: &Value,
        branches: &[Check],
        expected: &'static str,
    ) -> Step {
        let mut meant = Meant::of_kind(Kind::of(value));
        for &branch in branches {
            if self.attempt(value, branch, &mut meant)? {
                return Ok(());
            }
        }
        match meant.specific() {
            Some(_) if self.is_collecting => branches[meant.index()](self, value),
            Some(fault) => self.blame(fault),
            None => self.mismatch(value, expected),
        }
    }

    /// The index of the first of `branches` that passes, or their number.
    pub fn first_branch(&mut self, value: &Value, branches: &[Check]) -> Step<usize> {
        for (index, &branch) in branches.iter().enumerate() {
            if self.passes(value, branch)? {
                return Ok(index);
            }
        }
        Ok(branches.len())
    }

    /// Runs `check` at most once on each node. No other check has its `id`.
    pub fn remembered(&mut self, value: &Value, id: usize, check: Check) -> Step {
        let (key, depth) = ((id, address(value), self.is_collecting), self.depth);
        if let Some(&known) = self.notes().outcomes.get(&key) {
            return known.map_or(Ok(()), |fault| self.blame(fault));
        }
        let outcome = check(self, value);
        let fault = outcome.is_err().then(|| (self.fault, self.depth - depth));
        self.notes().outcomes.insert(key, fault);
        outcome
    }

    /// The `index` of the tag that the object `value` has under `key`. While faults are being
    /// collected, a missing or unknown tag gives [`OTHER`].
    #[inline]
    pub fn tag(
        &mut self,
        value: &Value,
        key: &'static str,
        index: impl Fn(Tag<'_>) -> usize,
        expected: &'static str,
    ) -> Step<usize> {
        let Some(tag) = value.as_object().and_then(|members| member(members, key)) else {
            return self
                .record(Fault::tag(ErrorKind::MissingKey, address(value), key))
                .map(|()| OTHER);
        };
        let branch = index(Tag::of(tag));
        if branch == OTHER {
            self.blame((Fault::tag(ErrorKind::Mismatch, address(tag), expected), 1))?;
        }
        Ok(branch)
    }

    /// Checks for an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(
        &mut self,
        value: &Value,
        shape: &Shape,
        entries: &[Check],
        expected: &'static str,
    ) -> Step {
        let Value::Array(elements) = value else { return self.mismatch(value, expected) };
        self.enter(value)?;
        let mut automaton = Automaton::new(shape);
        for element in elements.iter().take(shape.max) {
            let (mut meant, mut is_taken) = (Meant::default(), false);
            automaton.step(&mut |entry| {
                self.attempt(element, entries[entry], &mut meant)
                    .inspect(|passed| is_taken |= passed)
            })?;
            match (is_taken, meant.best()) {
                (true, _) => {}
                (false, Some(fault)) => return self.blame(fault).map(|()| self.leave()),
                (false, None) => {
                    return self.mismatch(element, END_OF_ARRAY).map(|()| self.leave());
                }
            }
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

    /// Checks for an object whose members can be shared out among `groups`.
    pub fn groups(
        &mut self,
        value: &Value,
        groups: &[Group],
        accepts: CheckMember,
        expected: &'static str,
    ) -> Step {
        let Value::Object(object) = value else { return self.mismatch(value, expected) };
        self.enter(value)?;
        let (mut members, mut are_all_taken) = (Members::new(groups), true);
        for (key, value) in object {
            // A group that takes the key but not the value replaces this with its own fault.
            self.fault = Members::stray(address(value));
            if !members.add(key, |group| accepts(self, group, key, value))? {
                self.record(self.fault)?;
                are_all_taken = false;
            }
        }
        self.leave();
        match members.misfit(address(value)) {
            Some(fault) if are_all_taken => self.record(fault),
            _ => Ok(()),
        }
    }
}
