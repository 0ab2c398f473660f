//! Checks of the elements or members of a value as a whole.

use serde_json::Value;

use super::{Check, Checker, address};
use crate::{
    ErrorKind,
    collection::{self, Claim, Element, FEW_ELEMENTS, KeyTest},
    fault::{ALL_DIFFERENT, SHALLOWER, Step},
    kind::Kind,
};

impl Checker<'_> {
    /// Refuses an array with two equal elements.
    pub fn unique(&mut self, value: &Value) -> Step {
        let Some(elements @ [_, _, ..]) = value.as_array().map(Vec::as_slice) else {
            return Ok(());
        };
        let is_new_string = |(index, element): (usize, &Value)| {
            element.as_str().is_some_and(|text| elements[..index].iter().all(|other| other != text))
        };
        if elements.len() <= FEW_ELEMENTS && elements.iter().enumerate().all(is_new_string) {
            return Ok(());
        }
        let elements = elements.iter().map(|element| match element {
            Value::String(text) => Ok(Element::String(text.into())),
            other => Element::of_other(other),
        });
        match elements.collect() {
            Ok(elements) => self.require(collection::are_distinct(elements), value, ALL_DIFFERENT),
            Err(too_deep) => self.abort(too_deep, ErrorKind::TooDeep, SHALLOWER),
        }
    }

    /// Refuses an object with fewer than `min` or more than `max` members.
    pub fn sized_object(
        &mut self,
        value: &Value,
        min: usize,
        max: usize,
        expected: &'static str,
    ) -> Step {
        let fits = value.as_object().is_none_or(|members| (min..=max).contains(&members.len()));
        self.require(fits, value, expected)
    }

    /// Checks for an array of which `min` to `max` elements pass `check`.
    pub fn contains(
        &mut self,
        value: &Value,
        check: Check,
        min: usize,
        max: usize,
        expected: &'static str,
    ) -> Step {
        let Value::Array(elements) = value else { return self.mismatch(value, "an array") };
        self.enter(value)?;
        let mut count = 0;
        for element in elements {
            count += usize::from(self.passes(element, check)?);
        }
        self.leave();
        self.require((min..=max).contains(&count), value, expected)
    }

    /// Checks for an object whose keys all pass `test`.
    pub fn keys(&mut self, value: &Value, test: KeyTest, expected: &'static str) -> Step {
        let Value::Object(members) = value else { return self.mismatch(value, "an object") };
        for (key, member) in members {
            if !self.decided(member, test(key))? {
                self.unexpected_key(member, expected)?;
            }
        }
        Ok(())
    }

    /// Checks for a value of this `kind` in which all that no claim covers passes `rest`. Without
    /// `rest`, there must be nothing else.
    pub fn unclaimed(
        &mut self,
        value: &Value,
        kind: Kind,
        claims: &[Claim<Check>],
        rest: Option<Check>,
    ) -> Step {
        let children: Vec<_> = match (kind, value) {
            (Kind::Array, Value::Array(elements)) => elements.iter().map(|it| (None, it)).collect(),
            (Kind::Object, Value::Object(members)) => {
                members.iter().map(|(key, it)| (Some(key.as_str()), it)).collect()
            }
            (Kind::Array, _) => return self.mismatch(value, "an array"),
            _ => return self.mismatch(value, "an object"),
        };
        let covers = collection::covers(claims, |when| self.passes(value, when))?;
        self.enter(value)?;
        'children: for (index, (key, child)) in children.into_iter().enumerate() {
            for cover in &covers {
                let verdict = cover.holds(key, index, |check| self.passes(child, check))?;
                if self.decided(child, verdict)? {
                    continue 'children;
                }
            }
            match rest {
                Some(check) => check(self, child)?,
                None => self.record(collection::surplus(kind, address(child)))?,
            }
        }
        self.leave();
        Ok(())
    }
}
