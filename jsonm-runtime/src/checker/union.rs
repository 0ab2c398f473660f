//! Finding the branch of a union.

use serde_json::Value;

use super::{Check, Checker, Mode, address};
use crate::{
    ErrorKind,
    fault::{Fault, JUST_ONE, Step},
    keys::OTHER,
    kind::Tag,
    lookup::member,
    number::Number,
    union::{self, Blame, Union, Viable},
};

impl Checker<'_> {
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

    /// The `index` of `value`, or [`OTHER`]. With `by_value`, `1.0` counts as `1`.
    pub fn listed(
        &mut self,
        value: &Value,
        index: fn(Tag<'_>) -> usize,
        by_value: bool,
    ) -> Step<usize> {
        let is_float = matches!(value.as_number().and_then(Number::of), Some(Number::Float(_)));
        Ok(if is_float && !by_value { OTHER } else { index(Tag::of(value)) })
    }

    /// Checks that `union` takes `value`.
    pub fn union(&mut self, value: &Value, union: &Union<Check>) -> Step {
        let (mut has_passed, mut refused_by_application) = (false, None);
        let mode = if union.is_exclusive { Mode::Answer } else { self.mode.of_branch() };
        for branch in viable(value, union).map(|index| &union.branches[index]) {
            match self.attempt_as(mode, value, branch.test)?.is_none() {
                true if !union.is_exclusive => return Ok(()),
                true if has_passed => return self.mismatch(value, JUST_ONE),
                true => has_passed = true,
                false
                    if (self.fault.kind, self.fault.place)
                        == (ErrorKind::Custom, address(value)) =>
                {
                    refused_by_application.get_or_insert(branch.test);
                }
                false => {}
            }
        }
        match refused_by_application {
            _ if has_passed => Ok(()),
            _ if !self.mode.explains() => self.mismatch(value, union.expected),
            Some(check) => check(self, value),
            None => match union::blame(self, value, union)? {
                Blame::Branch(check) => check(self, value),
                Blame::Value(faulty, expected) => self.mismatch(faulty, expected),
            },
        }
    }

    /// The index of the branch of `union` that takes `value`, which is known to match.
    pub fn pick(&mut self, value: &Value, union: &Union<Check>) -> Step<usize> {
        let mut viable = viable(value, union).peekable();
        while let Some(index) = viable.next() {
            if viable.peek().is_none() || self.passes(value, union.branches[index].test)? {
                return Ok(index);
            }
        }
        self.stop()
    }
}

#[inline]
pub(super) fn viable(value: &Value, union: &Union<Check>) -> Viable {
    match (value, union.shared_tag) {
        (Value::Object(members), Some(tag)) => {
            tag.viable(member(members, tag.key.names[0]).map(Tag::of))
        }
        _ => union.all(),
    }
}
