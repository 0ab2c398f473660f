//! Tests that need no other node: numbers, strings and macros.

use std::{cmp::Ordering, ops::Bound};

use jsonm_parse::{
    pattern::{Kind, Number, NumberClass, NumberTest, StringTest},
    regex::Regex,
};
use serde_json::Value;

use super::{
    address,
    fault::{Answer, Exhausted},
    judge::Judge,
};
use crate::format::matches_format;

impl Judge<'_> {
    /// Tests `text`, which is the string `place` or its key.
    pub(super) fn passes(&self, test: &StringTest, text: &str, place: &Value) -> Answer {
        Ok(match test {
            StringTest::Literal(literal) => literal == text,
            StringTest::Length(count) => count.contains(text.chars().count()),
            StringTest::Regex(regex) => self.passes_regex(regex, text, place)?,
            StringTest::Format(format) => matches_format(*format, text),
        })
    }

    pub(super) fn passes_regex(&self, regex: &Regex, text: &str, place: &Value) -> Answer {
        self.matcher
            .compiled(regex)
            .is_match(text, &self.regex_budget)
            .ok_or(Exhausted(address(place)))
    }
}

pub(super) fn number_passes(test: &NumberTest, number: &serde_json::Number) -> bool {
    let Some(number) = classify(number) else { return false };
    let in_class = match (test.class, number) {
        (NumberClass::Unsigned, Number::Integer(value)) => u64::try_from(value).is_ok(),
        (NumberClass::Signed, Number::Integer(value)) => i64::try_from(value).is_ok(),
        (NumberClass::Integer, Number::Integer(_))
        | (NumberClass::Float, Number::Float(_))
        | (NumberClass::Any, _) => true,
        (NumberClass::Whole, Number::Integer(_)) => true,
        (NumberClass::Whole, Number::Float(value)) => {
            value.fract() == 0.0 && !(value == i64::MIN as f64 && test.refuses_rounded_minimum())
        }
        _ => false,
    };
    let within = |bound, inside: Ordering| match bound {
        Bound::Included(bound) => number.compare(bound) != inside.reverse(),
        Bound::Excluded(bound) => number.compare(bound) == inside,
        Bound::Unbounded => true,
    };
    in_class
        && within(test.min, Ordering::Greater)
        && within(test.max, Ordering::Less)
        && test.multiple_of.is_none_or(|step| step.divides(number))
}

/// With `arbitrary_precision`, `-0` reads as a signed zero and a number may overflow `f64`.
pub(super) fn classify(number: &serde_json::Number) -> Option<Number> {
    let negative = || number.as_i64().filter(|&value| value < 0).map(i128::from);
    let integer = number.as_u64().map(i128::from).or_else(negative);
    integer.map(Number::Integer).or_else(|| number.as_f64().map(Number::Float))
}

/// Deep equality that, unlike `==`, never depends on how a float is spelled.
pub(super) fn equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => classify(a).is_some_and(|a| Some(a) == classify(b)),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| equal(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| equal(a, b)))
        }
        _ => a == b,
    }
}

pub(super) fn kind_of(value: &Value) -> Kind {
    match value {
        Value::Null => Kind::Null,
        Value::Bool(_) => Kind::Bool,
        Value::Number(_) => Kind::Number,
        Value::String(_) => Kind::String,
        Value::Array(_) => Kind::Array,
        Value::Object(_) => Kind::Object,
    }
}
