//! JSPEC's macros: values that are given when matching.

use serde_json::Value;

use crate::number::Number;

/// Each macro's name and value. One without a value matches nothing.
pub type Macros<'m> = &'m [(&'m str, &'m Option<Value>)];

/// The JSON in the environment variable `name`, if it is set to some.
pub fn macro_from_env(name: &str) -> Option<Value> {
    crate::parse_value(std::env::var(name).ok()?.as_bytes()).ok()
}

pub(crate) fn get<'m>(macros: Macros<'m>, name: &str) -> Option<&'m Value> {
    macros.iter().find(|(other, _)| *other == name)?.1.as_ref()
}

/// Unlike `==`, it does not recurse, and with `arbitrary_precision` it ignores how numbers are spelled.
pub(crate) fn equal(a: &Value, b: &Value) -> bool {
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
