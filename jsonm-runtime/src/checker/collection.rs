//! Checks of the elements or members of a value as a whole.

use serde_json::Value;

use super::{Check, Checker, address};
use crate::{
    collection::{self, Claim, Claims, Cover, KeyTest},
    fault::{ALL_DIFFERENT, Step},
    kind::Kind,
    unique::FEW_ELEMENTS,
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
        let mut hashes = std::mem::take(&mut self.notes().hashes);
        let are_distinct = hashes.are_distinct(self, value)?;
        self.notes().hashes = hashes;
        self.require(are_distinct, value, ALL_DIFFERENT)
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
        let mut claims = Claims::new(claims);
        self.enter(value)?;
        for (index, (key, child)) in children.into_iter().enumerate() {
            let covers = |c: &mut Self, cover: Cover<Check>| {
                let verdict = cover.holds(key, index, |check| c.passes(child, check))?;
                c.decided(child, verdict)
            };
            let holds = |c: &mut Self, when| {
                c.leave();
                let holds = c.passes(value, when)?;
                c.enter(value).map(|()| holds)
            };
            if claims.account_for(self, covers, holds)? {
                continue;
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
