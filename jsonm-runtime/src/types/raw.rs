//! Values that are kept as their own text.

use std::{borrow::Cow, fmt};

use serde::{Serialize, Serializer, ser};
use serde_json::Number;

use crate::{
    Error, IntoOwned, ToJson,
    document::{Key, input},
    error::{MAX_DEPTH, SHALLOWER},
    scan::{self, Scanned, skip, token},
};

/// One JSON value as its own text, borrowed from the input where it can be: the type of `raw`.
///
/// The text is valid JSON with no white space around it. Two values compare and hash as their texts
/// do, so `1.0` and `1` differ. [`ToJson`] writes the text untouched, and `Serialize` gives the value
/// that it spells.
///
/// ```
/// use jsonm_runtime::{Raw, ToJson};
///
/// let raw = Raw::new(" [1.50, true]\n")?;
/// assert_eq!(raw.as_str(), "[1.50, true]");
/// assert_eq!((raw, Raw::default()).to_json_string(), "[[1.50, true],null]");
/// assert!(Raw::new("[1,]").is_err());
/// # Ok::<(), jsonm_runtime::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Raw<'a>(Cow<'a, str>);

impl<'a> Raw<'a> {
    /// The value in `text`, without the white space around it.
    ///
    /// # Errors
    ///
    /// If `text` is not one JSON value, or nests more than 127 levels deep.
    pub fn new(text: impl Into<Cow<'a, str>>) -> Result<Self, Error> {
        fn span(json: &[u8]) -> Scanned<(usize, usize)> {
            let (_, start) = input::open(json)?;
            let end = skip::value_end(json, start, MAX_DEPTH)?;
            input::close(json, end).map(|()| (start, end))
        }
        let text = text.into();
        let json = text.as_bytes();
        let (start, end) = span(json).map_err(|fault| input::explain(json, fault))?;
        Ok(Self::from_checked(match text {
            Cow::Borrowed(text) => text[start..end].into(),
            Cow::Owned(mut text) => {
                text.truncate(end);
                text.drain(..start);
                text.into()
            }
        }))
    }

    /// `text` must be one JSON value with nothing around it.
    #[inline]
    pub(crate) fn from_checked(text: Cow<'a, str>) -> Self {
        Self(text)
    }

    /// The JSON text. That of a string has its quotes and its escapes.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Copies the text if it is borrowed.
    pub fn into_owned(self) -> Raw<'static> {
        Raw(Cow::Owned(self.0.into_owned()))
    }
}

/// `null`.
impl Default for Raw<'_> {
    fn default() -> Self {
        Self(Cow::Borrowed("null"))
    }
}

impl fmt::Display for Raw<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl IntoOwned for Raw<'_> {
    type Owned = Raw<'static>;

    fn into_owned(self) -> Raw<'static> {
        Raw::into_owned(self)
    }
}

impl ToJson for Raw<'_> {
    #[inline]
    fn write_json(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.0.as_bytes());
    }
}

/// Hands over the value in the text without building a tree.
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
    fn items<E: ser::Error>(self) -> Result<Vec<Self>, E> {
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
            _ => text.parse::<Number>().map_err(ser::Error::custom)?.serialize(serializer),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn only_one_valid_value_is_taken() {
        let owned = Raw::new(String::from("\u{feff} \"é\\n\"\t")).unwrap();
        assert_eq!(owned.to_string(), "\"é\\n\"");
        for (text, offset) in [("", 0), ("1 2", 2), ("{\"a\":[tru]}", 6), ("\"\\x\"", 1)] {
            let error = Raw::new(text).unwrap_err();
            assert_eq!((error.kind(), error.offset()), (ErrorKind::Syntax, Some(offset)), "{text}");
        }
        let deep = "[".repeat(128) + &"]".repeat(128);
        assert_eq!(Raw::new(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
        assert_eq!(Raw::new(&deep[1..255]).unwrap().as_str().len(), 254);
    }

    #[test]
    fn the_value_is_serialized_in_the_order_of_the_text() {
        let text =
            r#"{ "z\u0041" : [ 1 , -2.5 , [ ] , { } , "\/]" ] , "a":{"":null},"b":[true,false]}"#;
        let compact = r#"{"zA":[1,-2.5,[],{},"/]"],"a":{"":null},"b":[true,false]}"#;
        assert_eq!(serde_json::to_string(&Raw::new(text).unwrap()).unwrap(), compact);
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
