//! Writes a `Value` without recursion, since one that a program built may be of any depth.

use std::slice;

use serde_json::{Map, Number, Value, map};

use super::{ToJson, object, text};

/// The items of an open container that are still to be written.
enum Rest<'a> {
    Elements(slice::Iter<'a, Value>),
    Members(map::Iter<'a>),
}

impl ToJson for Value {
    fn write_json(&self, out: &mut Vec<u8>) {
        let Some(mut rest) = start(self, out) else { return };
        let mut outer = Vec::new();
        loop {
            let (item, bracket) = match &mut rest {
                Rest::Elements(elements) => (elements.next(), b']'),
                Rest::Members(members) => {
                    let item = members.next().map(|(key, value)| {
                        text::string(out, key);
                        out.push(b':');
                        value
                    });
                    (item, b'}')
                }
            };
            if let Some(item) = item {
                if let Some(inner) = start(item, out) {
                    outer.push(std::mem::replace(&mut rest, inner));
                    continue;
                }
            } else {
                text::close(out, bracket);
                let Some(parent) = outer.pop() else { return };
                rest = parent;
            }
            out.push(b',');
        }
    }
}

/// Writes all of a scalar, or the opening bracket of a container, whose items it then gives.
#[inline(always)]
fn start<'a>(value: &'a Value, out: &mut Vec<u8>) -> Option<Rest<'a>> {
    match value {
        Value::Null => ().write_json(out),
        Value::Bool(value) => value.write_json(out),
        Value::Number(value) => value.write_json(out),
        Value::String(value) => value.write_json(out),
        Value::Array(elements) => {
            out.push(b'[');
            return Some(Rest::Elements(elements.iter()));
        }
        Value::Object(members) => {
            out.push(b'{');
            return Some(Rest::Members(members.iter()));
        }
    }
    None
}

impl ToJson for Number {
    fn write_json(&self, out: &mut Vec<u8>) {
        // Only serde_json knows whether it holds the number as text, as with `arbitrary_precision`.
        serde_json::to_writer(out, self).expect("a number serializes, and a `Vec` takes any write");
    }
}

impl ToJson for Map<String, Value> {
    fn write_json(&self, out: &mut Vec<u8>) {
        object(out, self);
    }
}
