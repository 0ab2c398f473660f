//! The parts of a value that has passed its check. A part of another type fails, never panics.

use std::borrow::Cow;

use serde_json::{Map, Value};

use crate::{
    error::{ErrorKind, Step, Stop, WITHIN_FIELD},
    json::Number,
    pattern::{Checker, Growing},
};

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
        Number::of_value(value).map(Number::to_i128).ok_or(Stop(()))
    }

    /// The nearest `f64`.
    pub fn float(&mut self, value: &Value) -> Step<f64> {
        Number::of_value(value).map(Number::to_f64).ok_or(Stop(()))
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

    /// Its value as a `T`, which may be too narrow for it.
    pub fn whole<T: TryFrom<i128>>(&mut self, value: &Value) -> Step<T> {
        match Number::of_value(value).and_then(Number::narrowed) {
            Some(integer) => Ok(integer),
            None => self.abort(value, ErrorKind::OutOfRange, WITHIN_FIELD),
        }
    }

    /// A copy. Unlike `clone`, it refuses what is too deep to copy, compare or drop safely.
    pub fn copy(&mut self, value: &Value) -> Step<Value> {
        let copy = match value {
            Value::Array(elements) => {
                self.enter(value)?;
                self.spend(value, size_of_val(&elements[..]))?;
                let mut copies = Vec::with_capacity(elements.len());
                for element in elements {
                    copies.push(self.copy(element)?);
                }
                Value::Array(copies)
            }
            Value::Object(members) => {
                self.enter(value)?;
                let mut copies = Map::new();
                for (key, member) in members {
                    self.spend(value, copies.growth())?;
                    copies.insert(key.clone(), self.copy(member)?);
                }
                Value::Object(copies)
            }
            scalar => return Ok(scalar.clone()),
        };
        self.leave();
        Ok(copy)
    }
}
