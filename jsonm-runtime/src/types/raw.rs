//! Values that are kept as their own text.

use std::{borrow::Cow, fmt};

use crate::{
    Error, IntoOwned, ToJson,
    document::input,
    error::MAX_DEPTH,
    scan::{Scanned, skip},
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
}
