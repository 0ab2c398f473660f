//! Questions about values that involve no node: their types, numbers and equality.

use std::{
    cmp::Ordering,
    collections::{BTreeMap, HashSet},
    ops::Bound,
};

use jsonm_parse::pattern::{Kind, Number, NumberClass, NumberTest};
use serde_json::{Map, Value};

pub(super) type Members = Map<String, Value>;

pub(super) fn number_passes(test: &NumberTest, number: &serde_json::Number) -> bool {
    let Some(number) = classify(number) else { return false };
    let in_class = match (test.class, number) {
        (NumberClass::Unsigned, Number::Integer(value)) => u64::try_from(value).is_ok(),
        (NumberClass::Signed, Number::Integer(value)) => i64::try_from(value).is_ok(),
        (NumberClass::Integer | NumberClass::Whole, Number::Integer(_)) => true,
        (NumberClass::Float, Number::Float(_)) | (NumberClass::Any, _) => true,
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

/// The index of the first element that equals an earlier one.
pub(super) fn first_repeat(items: &[Value]) -> Option<usize> {
    let mut seen = HashSet::new();
    items.iter().position(|item| !seen.insert(canonical(item)))
}

/// A text that two values share exactly if they are equal, with numbers compared by value.
fn canonical(value: &Value) -> String {
    match value {
        Value::Number(number) => match classify(number) {
            Some(Number::Integer(integer)) => integer.to_string(),
            Some(Number::Float(float)) if float.fract() == 0.0 => format!("{:.0}", float + 0.0),
            Some(Number::Float(float)) => format!("{float:e}"),
            None => number.to_string(),
        },
        Value::Array(items) => {
            format!("[{}]", Vec::from_iter(items.iter().map(canonical)).join(","))
        }
        Value::Object(members) => {
            let sorted: BTreeMap<_, _> = members.iter().collect();
            let members = sorted.iter().map(|(key, value)| format!("{key:?}:{}", canonical(value)));
            format!("{{{}}}", Vec::from_iter(members).join(","))
        }
        _ => value.to_string(),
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
