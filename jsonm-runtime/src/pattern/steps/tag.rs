//! Unions whose branch one look-up finds: by a tag, or by the value itself.

use serde_json::Value;

use crate::{
    document::{lookup::member, tree::address},
    error::{ErrorKind, Fault, Step},
    json::{END, Keys, Number, OTHER, Tag},
    pattern::{Checker, Reader, Side},
};

impl Reader<'_, '_> {
    /// The `index` of the tag that the object at the cursor has under the one name of `key`.
    /// The cursor stays.
    pub fn tag(
        &mut self,
        key: &Keys,
        index: fn(Tag<'_>) -> usize,
        expected: &'static str,
    ) -> Step<usize> {
        let (start, name) = (self.at, key.names[0]);
        self.enter(b'{', "an object")?;
        if self.search(start, |found| if found == name { 0 } else { OTHER }, key)? == END {
            self.depth -= 1;
            return self.fail(Fault::tag(ErrorKind::MissingKey, start, name));
        }
        let branch = self.peek_tag(index)?;
        if branch == OTHER {
            self.state.fault = Fault::tag(ErrorKind::Mismatch, self.at, expected);
            self.collect()?;
            return self.fail_as_collected(start, self.depth - 1);
        }
        self.at = start;
        self.depth -= 1;
        Ok(branch)
    }

    /// Passes a value that has an `index`, and gives that. For any other it stays and gives
    /// [`OTHER`]. With `by_value`, `1.0` counts as `1`.
    pub fn listed(&mut self, index: fn(Tag<'_>) -> usize, by_value: bool) -> Step<usize> {
        let is_float = matches!(self.peek_number()?, Some((Number::Float(_), _)));
        let found = if is_float && !by_value { OTHER } else { self.peek_tag(index)? };
        if found != OTHER {
            self.any()?;
        }
        Ok(found)
    }
}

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
            self.adopt(Err((Fault::tag(ErrorKind::Mismatch, address(tag), expected), 1)))?;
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
        let is_float = matches!(Number::of_value(value), Some(Number::Float(_)));
        Ok(if is_float && !by_value { OTHER } else { index(Tag::of(value)) })
    }
}
