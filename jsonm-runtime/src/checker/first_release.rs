//! The checks that only the code of the [first release](crate::first_release) makes.

use std::{borrow::Cow, collections::BTreeMap};

use serde_json::{Map, Value};

use super::{Check, Checker, Mode, address, branch::CheckMember};
use crate::{
    fault::{Step, Stop},
    first_release::{Meant, STACK_ALLOWANCE},
    kind::Kind,
    shape::{Group, Members, Shape},
};

/// A generated maker of a typed value.
type Build<'a, T> = fn(&mut Checker<'_>, &'a Value) -> Step<T>;

impl Checker<'_> {
    /// Fails if recursion has used up the stack allowance.
    #[inline]
    pub fn guard_stack(&mut self, value: &Value) -> Step {
        self.within_stack(value, STACK_ALLOWANCE)
    }

    /// Whether `check` passes; if not, `meant` learns why.
    fn attempt_for(&mut self, value: &Value, check: Check, meant: &mut Meant) -> Step<bool> {
        let levels = self.attempt(value, check)?;
        levels.inspect(|&levels| meant.offer(self.fault, levels));
        Ok(levels.is_none())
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
            if self.attempt_for(value, branch, &mut meant)? {
                return Ok(());
            }
        }
        match meant.specific() {
            Some(_) if self.mode == Mode::AllFaults => branches[meant.index()](self, value),
            Some(fault) => self.blame(fault),
            None => self.mismatch(value, expected),
        }
    }

    /// Checks for an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(
        &mut self,
        value: &Value,
        shape: &Shape,
        entries: &[Check],
        expected: &'static str,
    ) -> Step {
        self.run_automaton(
            value,
            shape,
            expected,
            |entry| entries[entry],
            |c, element, asked| {
                let mut meant = Meant::default();
                for &entry in asked {
                    c.attempt_for(element, entries[entry], &mut meant)?;
                }
                meant.best().map_or(Ok(()), |fault| c.blame(fault))
            },
        )
    }

    /// What `build` makes of a member or element that must be there.
    #[inline(never)]
    pub fn required<'a, T>(&mut self, found: Option<&'a Value>, build: Build<'a, T>) -> Step<T> {
        build(self, found.ok_or(Stop(()))?)
    }

    /// What `build` makes of one that may be there.
    #[inline(never)]
    pub fn optional<'a, T>(
        &mut self,
        found: Option<&'a Value>,
        build: Build<'a, T>,
    ) -> Step<Option<T>> {
        found.map(|value| build(self, value)).transpose()
    }

    /// What `build` makes of the `members` whose keys are `wanted`.
    pub fn map<'a, T>(
        &mut self,
        members: &'a Map<String, Value>,
        wanted: fn(&str) -> bool,
        build: Build<'a, T>,
    ) -> Step<BTreeMap<Cow<'a, str>, T>> {
        let mut map = BTreeMap::new();
        for (key, value) in members.iter().filter(|(key, _)| wanted(key)) {
            map.insert(key.into(), build(self, value)?);
        }
        Ok(map)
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
