//! Hands the value in a text to a `Serializer`, without building a tree.

use serde::{Serialize, Serializer, ser::Error};

use super::Raw;
use crate::{
    document::Key,
    error::{MAX_DEPTH, SHALLOWER},
    scan::{self, skip, token},
};

impl Serialize for Raw<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Valid(self.as_str()).serialize(serializer)
    }
}

/// The text of one valid value, with nothing around it.
#[derive(Clone, Copy)]
struct Valid<'a>(&'a str);

impl Valid<'_> {
    /// The elements of an array, or the keys and values of an object in turn. They are found before
    /// any is serialized, since some formats need their number first.
    fn items<E: Error>(self) -> Result<Vec<Self>, E> {
        let bytes = self.0.as_bytes();
        let (mut items, mut at) = (Vec::new(), token::skip_space(bytes, 1));
        while at + 1 < bytes.len() {
            // Only a text that was written from a hand-built `Value` can be too deep.
            let end = skip::value_end(bytes, at, MAX_DEPTH - 1)
                .map_err(|_| E::custom(format_args!("expected {SHALLOWER}")))?;
            items.push(Self(&self.0[at..end]));
            at = token::skip_space(bytes, token::skip_space(bytes, end) + 1);
        }
        Ok(items)
    }
}

impl Serialize for Valid<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = self.0;
        match scan::byte(text.as_bytes(), 0) {
            b'n' => serializer.serialize_unit(),
            first @ (b't' | b'f') => serializer.serialize_bool(first == b't'),
            b'"' => serializer.serialize_str(&Key::of(text).decoded()),
            b'[' => serializer.collect_seq(self.items()?),
            b'{' => {
                let items = self.items()?;
                serializer.collect_map(items.as_chunks().0.iter().map(|[key, value]| (key, value)))
            }
            _ => text.parse::<serde_json::Number>().map_err(Error::custom)?.serialize(serializer),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_value_is_serialized_in_the_order_of_the_text() {
        let text =
            r#"{ "z\u0041" : [ 1 , -2.5 , [ ] , { } , "\/]" ] , "a":{"":null},"b":[true,false]}"#;
        assert_eq!(
            serde_json::to_string(&Raw::new(text).unwrap()).unwrap(),
            r#"{"zA":[1,-2.5,[],{},"/]"],"a":{"":null},"b":[true,false]}"#
        );
    }

    #[test]
    fn the_private_keys_of_serde_json_are_ordinary() {
        let text =
            r#"[{"$serde_json::private::Number":"1"},{"$serde_json::private::RawValue":"["}]"#;
        assert_eq!(serde_json::to_string(&Raw::new(text).unwrap()).unwrap(), text);
    }

    #[test]
    fn depth_is_limited() {
        let nested = |depth| Raw::from_checked(("[".repeat(depth) + &"]".repeat(depth)).into());
        assert_eq!(serde_json::to_string(&nested(127)).unwrap(), nested(127).as_str());
        let error = serde_json::to_string(&nested(100_000)).unwrap_err();
        assert_eq!(error.to_string(), format!("expected {SHALLOWER}"));
    }
}
