//! Writes a `Value` without recursion, since one that a program built may be of any depth.

use serde_json::{Map, Number, Value};

use super::{ToJson, object, text};
use crate::{document::tree::Children, error::Segment};

impl ToJson for Value {
    fn write_json(&self, out: &mut Vec<u8>) {
        let Some(mut rest) = start(self, out) else { return };
        let mut outer = Vec::new();
        loop {
            if let Some((segment, item)) = rest.next() {
                if let Segment::Key(key) = segment {
                    text::string(out, key);
                    out.push(b':');
                }
                if let Some(inner) = start(item, out) {
                    outer.push(std::mem::replace(&mut rest, inner));
                    continue;
                }
            } else {
                text::close(out, if matches!(rest, Children::Members(_)) { b'}' } else { b']' });
                let Some(parent) = outer.pop() else { return };
                rest = parent;
            }
            out.push(b',');
        }
    }
}

/// Writes all of a scalar, or the opening bracket of a container, whose items it then gives.
#[inline(always)]
fn start<'a>(value: &'a Value, out: &mut Vec<u8>) -> Option<Children<'a>> {
    match value {
        Value::Null => ().write_json(out),
        Value::Bool(value) => value.write_json(out),
        Value::Number(value) => value.write_json(out),
        Value::String(value) => value.write_json(out),
        Value::Array(_) => return Children::of(value).inspect(|_| out.push(b'[')),
        Value::Object(_) => return Children::of(value).inspect(|_| out.push(b'{')),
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
