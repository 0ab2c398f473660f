//! Checks that try a value more than once: logic, and ambiguous arrays and objects.

use std::{iter::Copied, slice::Iter};

use serde_json::Value;

use super::{Check, Checker, Mode, address};
use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, FEW_NESTED, Fault, Step, Stop},
    shape::{Automaton, Cut, Group, Interleave, Members, Shape, run_lengths},
    union::{self, ElementBlame, Entry},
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
    /// If `check` fails, how many levels below `value` its fault is. No fault is collected.
    #[inline]
    pub(super) fn attempt(&mut self, value: &Value, check: Check) -> Step<Option<u32>> {
        self.attempt_as(Mode::Answer, value, check)
    }

    #[inline]
    pub(super) fn attempt_as(
        &mut self,
        mode: Mode,
        value: &Value,
        check: Check,
    ) -> Step<Option<u32>> {
        let (depth, mode) = (self.depth, std::mem::replace(&mut self.mode, mode));
        let outcome = check(self, value);
        let levels = self.depth - depth;
        (self.depth, self.mode) = (depth, mode);
        match outcome {
            Ok(()) => Ok(None),
            Err(stop) if self.fault.is_fatal() => Err(stop),
            Err(_) => Ok(Some(levels)),
        }
    }

    /// Records a fault that is some levels below the value in hand.
    pub(super) fn blame(&mut self, (fault, levels): (Fault, u32)) -> Step {
        self.record(fault).inspect_err(|_| self.depth += levels)
    }

    /// Whether `value` passes `check`.
    pub fn passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        Ok(self.attempt(value, check)?.is_none())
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
        self.remember(value, id, check, 0)
    }

    /// The same for a check that can reach itself. It runs again where it did not go deep.
    pub fn remembered_if_deep(&mut self, value: &Value, id: usize, check: Check) -> Step {
        self.remember(value, id, check, FEW_NESTED)
    }

    #[inline]
    fn remember(&mut self, value: &Value, id: usize, check: Check, least_nested: u32) -> Step {
        let (key, depth) = ((id, address(value), self.mode), self.depth);
        self.remembered = self.remembered.wrapping_add(1);
        if let Some(&known) = self.notes.as_ref().and_then(|notes| notes.outcomes.get(&key)) {
            return known.map_or(Ok(()), |fault| self.blame(fault));
        }
        let start = self.remembered;
        let outcome = check(self, value);
        if self.remembered.wrapping_sub(start) >= least_nested {
            let fault = outcome.is_err().then(|| (self.fault, self.depth - depth));
            self.notes().outcomes.insert(key, fault);
        }
        outcome
    }

    /// Checks for an array of this `shape`, each of whose elements may fit several `entries`.
    pub fn ambiguous_array(
        &mut self,
        value: &Value,
        shape: &Shape,
        entries: &[Entry<Check>],
        expected: &'static str,
    ) -> Step {
        self.run_automaton(
            value,
            shape,
            expected,
            |entry| entries[entry].0.test,
            |c, element, asked| {
                if !c.mode.explains() {
                    return c.mismatch(element, expected);
                }
                match union::blame_element(c, element, entries, asked)? {
                    ElementBlame::Entry(check) => check(c, element),
                    ElementBlame::Expected(phrase) => {
                        let message = c.keep_message(phrase);
                        c.record(Fault {
                            message,
                            ..Fault::new(ErrorKind::Mismatch, address(element), expected)
                        })
                    }
                }
            },
        )
    }

    /// `refuse` gets an element that no entry takes, with the entries that could have.
    pub(super) fn run_automaton(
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

    /// As [`Checker::passes`], for the value of a member within [`Checker::grouped`].
    pub fn member_passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        let earlier = self.notes().last_refusal;
        let passes = self.passes(value, check)?;
        self.notes().last_refusal = if passes { earlier } else { Some(check) };
        Ok(passes)
    }

    /// Checks for an object whose members can be shared out among `groups`.
    pub fn grouped(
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
            self.notes().last_refusal = None;
            if !members.add(key, |group| accepts(self, group, key, value))? {
                are_all_taken = false;
                match self.notes().last_refusal.filter(|_| self.mode.explains()) {
                    Some(check) => check(self, value)?,
                    None => self.record(Members::stray(address(value)))?,
                }
            }
        }
        self.leave();
        members
            .misfit(address(value))
            .filter(|_| are_all_taken)
            .map_or(Ok(()), |it| self.record(it))
    }
}
