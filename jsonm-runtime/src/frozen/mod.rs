//! What only frozen output calls: code that an earlier release generated and users have checked in.
//!
//! The generator prints none of these steps. They must keep their answers, but need not be fast.

mod blame;

use std::{borrow::Cow, collections::BTreeMap};

use serde::Serialize;
use serde_json::{Map, Value};

use self::blame::{any_branch, blame_entries};
use crate::{
    error::{Step, Stop},
    json::Kind,
    pattern::{
        Check, Checker, Reader, Scan, Side,
        shape::{Group, Shape},
        steps::groups::{CheckMember, ScanMember},
    },
};

/// That code has large frames, and was promised this much stack.
const STACK_ALLOWANCE: usize = 1 << 20;

/// A generated maker of a typed value.
type Build<'a, T> = fn(&mut Checker<'_>, &'a Value) -> Step<T>;

/// `value` as a tree. Generated types always serialize.
pub fn to_value(value: &impl Serialize) -> Value {
    serde_json::to_value(value).unwrap_or_default()
}

impl Reader<'_, '_> {
    /// Fails if recursion has used up the stack allowance.
    pub fn guard_stack(&mut self) -> Step {
        self.within_stack(STACK_ALLOWANCE)
    }

    /// Passes any value of one type.
    pub fn any_of_kind(&mut self, kind: Kind, expected: &'static str) -> Step {
        self.any_if(self.kind() == kind, expected)
    }

    /// Passes a value that one of `branches` passes.
    pub fn any_branch(&mut self, branches: &[Scan], expected: &'static str) -> Step {
        any_branch(self, self.cursor(), branches, expected)
    }

    /// Passes an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(&mut self, shape: &Shape, entries: &[Scan], expected: &'static str) -> Step {
        let attempt = |r: &mut Self, _, entry| r.end_of(entries[entry]);
        let refuse = |r: &mut Self, asked: &_| blame_entries(r, r.cursor(), entries, asked);
        self.run_automaton(shape, expected, attempt, refuse).map(drop)
    }

    /// Another name for [`Reader::grouped`].
    pub fn groups(
        &mut self,
        groups: &[Group],
        accepts: ScanMember,
        expected: &'static str,
    ) -> Step {
        self.grouped(groups, accepts, expected)
    }
}

impl Checker<'_> {
    /// Fails if recursion has used up the stack allowance.
    pub fn guard_stack(&mut self, value: &Value) -> Step {
        self.within_stack(value, STACK_ALLOWANCE)
    }

    /// Checks that one of `branches` passes.
    pub fn any_branch(
        &mut self,
        value: &Value,
        branches: &[Check],
        expected: &'static str,
    ) -> Step {
        any_branch(self, value, branches, expected)
    }

    /// Checks for an array of this `shape`, whose entries are tested by `entries`.
    pub fn sequence(
        &mut self,
        value: &Value,
        shape: &Shape,
        entries: &[Check],
        expected: &'static str,
    ) -> Step {
        let refuse =
            |c: &mut Self, element: &_, asked: &_| blame_entries(c, element, entries, asked);
        self.run_automaton(value, shape, expected, |entry| entries[entry], refuse)
    }

    /// Another name for [`Checker::grouped`].
    pub fn groups(
        &mut self,
        value: &Value,
        groups: &[Group],
        accepts: CheckMember,
        expected: &'static str,
    ) -> Step {
        self.grouped(value, groups, accepts, expected)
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
}
