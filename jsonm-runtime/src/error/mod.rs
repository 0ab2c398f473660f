//! The [`Error`] that generated functions return, and the [`Fault`] that it is made from.

mod fault;
pub(crate) mod list;
mod pointer;

use std::{borrow::Cow, fmt, fmt::Write};

use serde::{Serialize, Serializer, ser::SerializeStruct};

pub use self::fault::*;
pub(crate) use self::pointer::{Segment, pointer, segments};

/// Why a document was refused, and where.
///
/// It prints on one line and never repeats the input's values, unless a message of the application's
/// own does. So it is safe to log or to send back:
///
/// ```text
/// /address/postcode: expected a string matching /[0-9]{5}/
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    pointer: String,
    offset: Option<usize>,
    expected: Cow<'static, str>,
    /// The key that is missing or unexpected.
    key: Option<Cow<'static, str>>,
    hint: Hint,
    has_more: bool,
}

/// The class of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not JSON in UTF-8.
    Syntax,
    /// Arrays and objects nest more than 127 deep, or deeper than the stack allowance lasts.
    TooDeep,
    /// An object repeats a key.
    DuplicateKey,
    /// An object lacks a required key.
    MissingKey,
    /// An object has a key that the pattern does not allow.
    UnexpectedKey,
    /// A value is not what the pattern asks for.
    Mismatch,
    /// A regex that needs backtracking ran out of steps.
    RegexBudget,
    /// The application's own code, named by `as`, `with` or `where`, refused a value.
    Custom,
    /// A value is valid, but its Rust type cannot hold it, as an `i64` cannot hold `1e30`.
    OutOfRange,
    /// The typed value would take too much memory for the size of its document.
    TooLarge,
}

/// The most characters of one key that `Display` shows.
const SHOWN_KEY_CHARS: usize = 48;

/// The most characters of one key in the pointer that `Serialize` gives.
const SERIALIZED_KEY_CHARS: usize = 256;

/// The most characters that are shown of the application's message, which may quote the input.
const SHOWN_MESSAGE_CHARS: usize = 1024;

impl Error {
    /// The error for `fault`, whose place is at `pointer`.
    pub(crate) fn new(fault: Fault, pointer: String, offset: Option<usize>) -> Self {
        let (kind, hint, expected) = (fault.kind, fault.hint, Cow::from(fault.expected));
        let (expected, key) = match kind {
            ErrorKind::MissingKey => (format!("the key {expected:?}").into(), Some(expected)),
            ErrorKind::UnexpectedKey => (expected, segments(&pointer).last().map(Cow::Owned)),
            _ => (expected, None),
        };
        Self(Box::new(Details { kind, pointer, offset, expected, key, hint, has_more: false }))
    }

    /// Puts the application's own words, if there are any, in place of what was expected.
    pub(crate) fn with_message(mut self, message: Option<&String>) -> Self {
        if let Some(message) = message {
            self.0.expected = message.clone().into();
            // A conversion can only give words, so these stand for their kind.
            if message == WITHIN_TYPE {
                self.0.kind = ErrorKind::OutOfRange;
            }
        }
        self
    }

    pub(crate) fn set_offset(&mut self, offset: usize) {
        self.0.offset = Some(offset);
    }

    /// The class of the fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The RFC 6901 pointer to the faulty value, or for a missing key to its object.
    ///
    /// It holds the input's keys in full and unescaped; `Display` shortens and escapes them.
    pub fn pointer(&self) -> &str {
        &self.0.pointer
    }

    /// Where the fault is, in bytes from the start of the text. `None` if the input was a `Value`.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// What would have been accepted, such as `an integer from 13 to 150`. For
    /// [`ErrorKind::Custom`], the application's message.
    pub fn expected(&self) -> &str {
        &self.0.expected
    }

    /// The key, for [`ErrorKind::MissingKey`] and [`ErrorKind::UnexpectedKey`].
    pub fn key(&self) -> Option<&str> {
        self.0.key.as_deref()
    }

    /// Whether it ends a list that was cut at its limit: the document has further faults.
    pub fn has_more(&self) -> bool {
        self.0.has_more
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pointer = self.pointer();
        let is_plain = |byte| matches!(byte, b' '..=b'~') && byte != b'\\';
        if pointer.len() <= SHOWN_KEY_CHARS && pointer.bytes().all(is_plain) {
            f.write_str(pointer)?;
        } else {
            with_short_keys(pointer, SHOWN_KEY_CHARS).try_for_each(|c| match c {
                '\\' => f.write_str("\\\\"),
                _ => write_char(f, c),
            })?;
        }
        if !pointer.is_empty() {
            f.write_str(": ")?;
        }
        self.0.fmt(f)
    }
}

/// All that an error prints after its pointer.
impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, self.offset) {
            (ErrorKind::Syntax, Some(offset)) => write!(f, "invalid JSON at byte {offset}, ")?,
            (ErrorKind::DuplicateKey, _) => f.write_str("repeated key, ")?,
            (ErrorKind::UnexpectedKey, _) => f.write_str("unexpected key, ")?,
            _ => {}
        }
        if self.kind == ErrorKind::Custom {
            shortened(&self.expected, SHOWN_MESSAGE_CHARS).try_for_each(|c| write_char(f, c))?;
        } else {
            f.write_str("expected ")?;
            f.write_str(&self.expected)?;
        }
        match self.hint {
            Hint::None => {}
            Hint::NoFraction => f.write_str(" (a fraction or an exponent is not allowed)")?,
            Hint::NeedsFraction => f.write_str(" (a fraction or an exponent is needed)")?,
        }
        if self.has_more { f.write_str(" (more faults are not listed)") } else { Ok(()) }
    }
}

/// As `{"pointer": "/age", "kind": "Mismatch", "message": "expected an integer"}`. A key of more
/// than 256 characters is cut there, and ends in `…`.
impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Error", 3)?;
        let pointer = String::from_iter(with_short_keys(self.pointer(), SERIALIZED_KEY_CHARS));
        fields.serialize_field("pointer", &pointer)?;
        fields.serialize_field("kind", &format!("{:?}", self.kind()))?;
        fields.serialize_field("message", &self.0.to_string())?;
        fields.end()
    }
}

impl std::error::Error for Error {}

/// `pointer`, with each key cut to `most` characters.
fn with_short_keys(pointer: &str, most: usize) -> impl Iterator<Item = char> {
    pointer.split('/').skip(1).flat_map(move |key| ['/'].into_iter().chain(shortened(key, most)))
}

/// The first `most` characters of `text`, and `…` if it has more.
fn shortened(text: &str, most: usize) -> impl Iterator<Item = char> {
    text.chars().take(most).chain(text.chars().nth(most).map(|_| '…'))
}

/// Escapes what could break the line or disturb a terminal.
fn write_char(f: &mut fmt::Formatter<'_>, c: char) -> fmt::Result {
    match c {
        '"' | '\'' | '\\' => f.write_char(c),
        _ => write!(f, "{}", c.escape_debug()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_escaped_and_shortened_for_display_only() {
        let keys = ["a/\n\u{1b}[0m\u{202e}", &"k".repeat(1000)];
        let pointer = pointer(keys.into_iter().map(Segment::Key));
        let error = Error::new(Fault::mismatch(0, "null"), pointer.clone(), None);
        assert_eq!(error.pointer(), pointer);
        let shown = format!("/a~1\\n\\u{{1b}}[0m\\u{{202e}}/{}…: expected null", "k".repeat(48));
        assert_eq!(error.to_string(), shown);
    }
}
