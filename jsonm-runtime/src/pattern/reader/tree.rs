//! Reads any value into a `Value`.
//!
//! `serde_json`'s own reader must not be used for this. With `raw_value` or `arbitrary_precision`
//! on, it replaces an object that has one of its private keys by the JSON in that key's string. The
//! result would then hold a value that no check has seen.

use serde_json::{Map, Value};

use super::entry::{explain, run_within_document};
use crate::{
    Error,
    error::{ErrorKind, Step},
    json::{KEEPS_DIGITS, Number},
    pattern::{Allowance, Growing, Reader},
};

/// Reads a text into a [`Value`], taking every key for a key.
///
/// Use it in place of `serde_json::from_slice` for untrusted text. With its `raw_value` or
/// `arbitrary_precision` feature on, which any dependency may bring about, `serde_json` gives keys
/// such as `$serde_json::private::RawValue` a meaning of their own. Of a repeated key, the last
/// value counts. A UTF-8 byte-order mark is skipped.
///
/// ```
/// let value = jsonm_runtime::parse_value(br#"{"$serde_json::private::RawValue": "1"}"#)?;
/// assert!(value.is_object());
/// # Ok::<(), jsonm_runtime::Error>(())
/// ```
///
/// # Errors
///
/// If `json` is not JSON, or nests more than 127 deep.
pub fn parse_value(json: &[u8]) -> Result<Value, Error> {
    run_within_document(json, &[], Reader::uncounted_value).map_err(|fault| explain(json, fault))
}

impl Reader<'_, '_> {
    /// Reads any value into a tree that is no part of a typed value.
    pub(crate) fn uncounted_value(&mut self) -> Step<Value> {
        let memory = std::mem::replace(&mut self.state.memory, Allowance::UNLIMITED);
        let value = self.value();
        self.state.memory = memory;
        value
    }

    /// Reads any value into a tree.
    pub fn value(&mut self) -> Step<Value> {
        let (at, depth) = (self.at, self.depth);
        self.tree().or_else(|stop| {
            if self.state.fault.kind == ErrorKind::TooLarge {
                return Err(stop);
            }
            // Skipping has the words for each fault of syntax.
            (self.at, self.depth) = (at, depth);
            self.any()?;
            self.stop()
        })
    }

    fn tree(&mut self) -> Step<Value> {
        match self.peek() {
            b'"' => Ok(Value::String(self.text()?.into_owned())),
            b'{' => self.tree_of_object(),
            b'[' => self.tree_of_array(),
            b'n' => self.null("").map(|()| Value::Null),
            b't' | b'f' => self.boolean("").map(Value::Bool),
            _ => self.tree_of_number(),
        }
    }

    fn tree_of_object(&mut self) -> Step<Value> {
        let (object, mut members) = (self.open_object("")?, Map::new());
        while let Some(key) = self.next_key(&object)? {
            self.spend(members.growth())?;
            members.insert(key.into_owned(), self.tree()?);
        }
        self.close_map().map(|()| Value::Object(members))
    }

    fn tree_of_array(&mut self) -> Step<Value> {
        let mut elements = Vec::new();
        self.each_element(|r| {
            r.spend(elements.growth())?;
            r.tree().map(|element| elements.push(element))
        })?;
        Ok(Value::Array(elements))
    }

    fn tree_of_number(&mut self) -> Step<Value> {
        let Some((number, end)) = self.peek_number()? else { return self.stop() };
        let number = match number {
            _ if KEEPS_DIGITS => self.text[self.at..end].parse().ok(),
            Number::Integer(negative @ ..0) => Some((negative as i64).into()),
            Number::Integer(unsigned) => Some((unsigned as u64).into()),
            Number::Float(float) => serde_json::Number::from_f64(float),
        };
        self.at = end;
        number.map_or_else(|| self.stop(), |number| Ok(Value::Number(number)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tree_is_the_one_that_serde_json_reads() {
        let json = r#" {"a": [1, -2, -0, 1.50, 1e2, 18446744073709551616, "\n\u00e9", true, null],
            "b": {}, "c": [ ], "b": {"": false}} "#;
        assert_eq!(parse_value(json.as_bytes()).ok(), serde_json::from_str(json).ok());
    }

    #[test]
    fn private_keys_are_keys() {
        for key in ["$serde_json::private::RawValue", "$serde_json::private::Number"] {
            let value = parse_value(format!(r#"[{{"{key}": "1"}}]"#).as_bytes()).unwrap();
            assert_eq!(value[0].get(key), Some(&Value::from("1")));
        }
    }

    #[test]
    fn a_fault_of_syntax_is_named() {
        for json in ["", "[1,]", "[nul]", r#"{"a" 1}"#, "[1] 2", "[01]", "1e999", "[tru", "{1:2}"] {
            assert_eq!(
                parse_value(json.as_bytes()).unwrap_err().kind(),
                ErrorKind::Syntax,
                "{json}"
            );
        }
        let deep = "[".repeat(128) + &"]".repeat(128);
        assert_eq!(parse_value(deep.as_bytes()).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}
