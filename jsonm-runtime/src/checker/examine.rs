//! The checker as an [`Examiner`].

use std::{borrow::Cow, slice};

use serde_json::{Value, map};

use super::{Check, Checker, address};
use crate::{
    ErrorKind,
    examiner::{Examiner, Scalar},
    fault::{SHALLOWER, Step},
    kind::{Kind, Tag},
    number::Number,
};

pub(crate) enum Children<'a> {
    Elements(slice::Iter<'a, Value>),
    Members(map::Iter<'a>),
}

impl<'a> Examiner<'a> for Checker<'_> {
    type Test = Check;
    type Node = &'a Value;
    type Children = Children<'a>;

    fn kind_of(&self, value: &Value) -> Kind {
        Kind::of(value)
    }

    fn place_of(&self, value: &Value) -> usize {
        address(value)
    }

    fn children(&mut self, value: &'a Value) -> Children<'a> {
        match value {
            Value::Object(members) => Children::Members(members.iter()),
            _ => Children::Elements(value.as_array().map(|it| it.iter()).unwrap_or_default()),
        }
    }

    fn next(&mut self, children: &mut Children<'a>) -> Step<Option<(Cow<'a, str>, &'a Value)>> {
        Ok(match children {
            Children::Elements(elements) => elements.next().map(|it| (Cow::default(), it)),
            Children::Members(members) => members.next().map(|(key, it)| (key.into(), it)),
        })
    }

    fn scalar(&mut self, value: &'a Value) -> Step<Scalar<'a>> {
        Ok(match value {
            Value::Bool(flag) => Scalar::Bool(*flag),
            Value::Number(it) => Number::of(it).unwrap_or(Number::Float(f64::INFINITY)).into(),
            Value::String(text) => Scalar::String(text.into()),
            Value::Null | Value::Array(_) | Value::Object(_) => Scalar::Null,
        })
    }

    fn node_passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        self.passes(value, check)
    }

    fn is_one_of(&mut self, value: &Value, tags: &[Tag<'_>]) -> Step<bool> {
        Ok(tags.contains(&Tag::of(value)))
    }

    fn too_deep<T>(&mut self, value: &Value) -> Step<T> {
        self.abort(value, ErrorKind::TooDeep, SHALLOWER)
    }
}
