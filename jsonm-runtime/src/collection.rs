//! What texts and values share of the tests of a whole array or object: `unique`, and claims.

use std::borrow::Cow;

use serde_json::Value;

use crate::{
    ErrorKind,
    fault::{END_OF_ARRAY, Fault, MAX_DEPTH, Step},
    kind::Kind,
    number::Number,
};

/// Up to this many strings, comparing each pair beats sorting them.
pub(crate) const FEW_ELEMENTS: usize = 16;

/// A test of a key. `None` if a regex ran out of steps.
pub type KeyTest = fn(&str) -> Option<bool>;

/// If the whole value passes the test, or there is none: what need not be tested again.
pub type Claim<F> = (Option<F>, Cover<F>);

/// Some members or elements.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum Cover<F> {
    /// The members whose keys pass.
    Keys(KeyTest),
    /// This many elements from the start.
    First(usize),
    /// The elements that pass.
    Elements(F),
}

impl<F: Copy> Cover<F> {
    /// Whether it covers the member with this `key`, or the element at this `index`.
    pub(crate) fn holds(
        self,
        key: Option<&str>,
        index: usize,
        passes: impl FnOnce(F) -> Step<bool>,
    ) -> Step<Option<bool>> {
        Ok(match (self, key) {
            (Self::Keys(test), Some(key)) => test(key),
            (Self::First(count), None) => Some(index < count),
            (Self::Elements(test), None) => Some(passes(test)?),
            _ => Some(false),
        })
    }
}

/// What those of `claims` cover whose tests the whole value `passes`.
pub(crate) fn covers<F: Copy>(
    claims: &[Claim<F>],
    mut passes: impl FnMut(F) -> Step<bool>,
) -> Step<Vec<Cover<F>>> {
    let mut covers = Vec::new();
    for &(when, cover) in claims {
        if when.map_or(Ok(true), &mut passes)? {
            covers.push(cover);
        }
    }
    Ok(covers)
}

/// The fault of a member or an element, of a value of this `kind`, that nothing claims.
pub(crate) fn surplus(kind: Kind, place: usize) -> Fault {
    match kind {
        Kind::Array => Fault::new(ErrorKind::Mismatch, place, END_OF_ARRAY),
        _ => Fault::new(ErrorKind::UnexpectedKey, place, "a key that the pattern allows"),
    }
}

/// An element in a form that is equal exactly where the values are: numbers by value, and objects
/// in any key order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Element<'a> {
    Null,
    Bool(bool),
    Integer(i128),
    /// The bits of a number that is no `i128`.
    Float(u64),
    String(Cow<'a, str>),
    Array(Vec<Element<'a>>),
    /// Sorted by key.
    Object(Vec<(String, Element<'a>)>),
}

impl Element<'_> {
    /// The form of `value`, or the container at which a hand-built one nests too deep.
    pub fn of_other(value: &Value) -> Result<Self, &Value> {
        Self::within(value, MAX_DEPTH)
    }

    fn within(value: &Value, depth_left: u32) -> Result<Self, &Value> {
        let inner = |child| Self::within(child, depth_left.checked_sub(1).ok_or(value)?);
        Ok(match value {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) => {
                match Number::of(number).unwrap_or(Number::Float(f64::INFINITY)) {
                    Number::Float(float) if float.fract() != 0.0 || float.abs() > 1e38 => {
                        Self::Float(float.to_bits())
                    }
                    whole => Self::Integer(whole.to_i128()),
                }
            }
            Value::String(text) => Self::String(text.clone().into()),
            Value::Array(elements) => {
                Self::Array(elements.iter().map(inner).collect::<Result<_, _>>()?)
            }
            Value::Object(members) => {
                let members = members.iter().map(|(key, child)| Ok((key.clone(), inner(child)?)));
                let mut members = members.collect::<Result<Vec<_>, &Value>>()?;
                members.sort_unstable_by(|a, b| a.0.cmp(&b.0));
                Self::Object(members)
            }
        })
    }
}

/// Sorting keeps this at n log n whatever the elements are.
pub(crate) fn are_distinct(mut elements: Vec<Element<'_>>) -> bool {
    elements.sort_unstable();
    elements.windows(2).all(|pair| pair[0] != pair[1])
}
