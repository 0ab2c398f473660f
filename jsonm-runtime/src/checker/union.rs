//! Finding the branch of a union.

use std::borrow::Cow;

use serde_json::Value;

use super::{Check, Checker, Mode, address};
use crate::{
    ErrorKind,
    fault::{Fault, JUST_ONE, Step},
    keys::OTHER,
    kind::{Kind, Tag},
    lookup::member,
    number::Number,
    union::{self, Blame, Examiner, Union, Viable},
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
        for branch in viable(value, union).map(|index| &union.branches[index]) {
            match self.passes(value, branch.test)? {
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
            _ if self.mode == Mode::Answer => self.mismatch(value, union.expected),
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
fn viable(value: &Value, union: &Union<Check>) -> Viable {
    match (value, union.shared_tag) {
        (Value::Object(members), Some(tag)) => {
            tag.viable(member(members, tag.key.names[0]).map(Tag::of))
        }
        _ => union.all(),
    }
}

impl<'a> Examiner<'a> for Checker<'_> {
    type Test = Check;
    type Node = &'a Value;

    fn kind_of(&self, value: &Value) -> Kind {
        Kind::of(value)
    }

    fn children(&mut self, value: &'a Value) -> Step<Vec<(Cow<'a, str>, &'a Value)>> {
        Ok(match value {
            Value::Array(elements) => elements.iter().map(|it| (Cow::default(), it)).collect(),
            Value::Object(members) => members.iter().map(|(key, it)| (key.into(), it)).collect(),
            _ => Vec::new(),
        })
    }

    fn node_passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        self.passes(value, check)
    }

    fn is_one_of(&mut self, value: &Value, tags: &[Tag<'_>]) -> Step<bool> {
        Ok(tags.contains(&Tag::of(value)))
    }
}
