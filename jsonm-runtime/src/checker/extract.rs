//! The parts of a value that has passed its check. A part of another type fails, never panics.

use std::{borrow::Cow, collections::BTreeMap};

use serde_json::{Map, Value};

use super::Checker;
use crate::{
    fault::{Step, Stop},
    number::Number,
};

/// A generated maker of a typed value.
type Build<'a, T> = fn(&mut Checker<'_>, &'a Value) -> Step<T>;

impl Checker<'_> {
    /// Fails, where a checked value cannot lead.
    #[inline]
    pub fn stop<T>(&mut self) -> Step<T> {
        Err(Stop(()))
    }

    /// Its truth.
    pub fn boolean(&mut self, value: &Value) -> Step<bool> {
        value.as_bool().ok_or(Stop(()))
    }

    /// Its value as an integer.
    pub fn integer(&mut self, value: &Value) -> Step<i128> {
        value.as_number().and_then(Number::of).map(Number::to_i128).ok_or(Stop(()))
    }

    /// The nearest `f64`.
    pub fn float(&mut self, value: &Value) -> Step<f64> {
        value.as_number().and_then(Number::of).map(Number::to_f64).ok_or(Stop(()))
    }

    /// Its text.
    pub fn text<'a>(&mut self, value: &'a Value) -> Step<Cow<'a, str>> {
        value.as_str().map(Cow::Borrowed).ok_or(Stop(()))
    }

    /// Its elements.
    pub fn elements<'a>(&mut self, value: &'a Value) -> Step<&'a [Value]> {
        value.as_array().map(Vec::as_slice).ok_or(Stop(()))
    }

    /// Its members.
    pub fn members<'a>(&mut self, value: &'a Value) -> Step<&'a Map<String, Value>> {
        value.as_object().ok_or(Stop(()))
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

    /// A copy. Unlike `clone`, it refuses what is too deep to copy, compare or drop safely.
    pub fn copy(&mut self, value: &Value) -> Step<Value> {
        let copy = match value {
            Value::Array(elements) => {
                self.enter(value)?;
                Value::Array(elements.iter().map(|it| self.copy(it)).collect::<Step<_>>()?)
            }
            Value::Object(members) => {
                self.enter(value)?;
                let copies = members.iter().map(|(key, it)| Ok((key.clone(), self.copy(it)?)));
                Value::Object(copies.collect::<Step<_>>()?)
            }
            scalar => return Ok(scalar.clone()),
        };
        self.leave();
        Ok(copy)
    }
}
