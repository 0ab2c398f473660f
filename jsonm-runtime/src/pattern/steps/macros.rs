//! JSPEC's macros: values that are given when matching.

use serde_json::Value;

use crate::{
    error::Step,
    json::{Kind, Number},
    pattern::{Checker, Macros, Reader},
};

/// The JSON in the environment variable `name`, if it is set to some.
pub fn macro_from_env(name: &str) -> Option<Value> {
    crate::parse_value(std::env::var(name).ok()?.as_bytes()).ok()
}

impl Reader<'_, '_> {
    /// Reads a value equal to that of the macro `name`.
    pub fn equal_to_macro(&mut self, name: &str, expected: &'static str) -> Step {
        let start = self.at;
        if let Some(wanted) = get(self.macros, name)
            && Kind::of(wanted) == self.kind()
            && equal(wanted, &self.uncounted_value()?)
        {
            return Ok(());
        }
        self.at = start;
        self.mismatch(expected)
    }
}

impl Checker<'_> {
    /// Checks for a value equal to that of the macro `name`.
    pub fn equal_to_macro(&mut self, value: &Value, name: &str, expected: &'static str) -> Step {
        let is_equal = get(self.macros, name).is_some_and(|it| equal(it, value));
        self.require(is_equal, value, expected)
    }
}

fn get<'m>(macros: Macros<'m>, name: &str) -> Option<&'m Value> {
    macros.iter().find(|(other, _)| *other == name)?.1.as_ref()
}

/// Unlike `==`, it does not recurse, and with `arbitrary_precision` it ignores how numbers are spelled.
fn equal(a: &Value, b: &Value) -> bool {
    let (mut next, mut pending) = (Some((a, b)), Vec::new());
    while let Some(pair) = next {
        let is_equal = match pair {
            (Value::Number(a), Value::Number(b)) => Number::of(a) == Number::of(b),
            (Value::Array(a), Value::Array(b)) => {
                pending.extend(a.iter().zip(b));
                a.len() == b.len()
            }
            (Value::Object(a), Value::Object(b)) => {
                a.len() == b.len()
                    && a.iter().all(|(key, a)| b.get(key).map(|b| pending.push((a, b))).is_some())
            }
            (a, b) => a == b,
        };
        if !is_equal {
            return false;
        }
        next = pending.pop();
    }
    true
}
