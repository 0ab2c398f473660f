//! The error that generated functions return.

use std::{borrow::Cow, fmt, fmt::Write};

use serde::{Serialize, Serializer, ser::SerializeStruct};

use crate::fault::WITHIN_TYPE;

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

/// What is said after "expected …", where a value would be right if it were spelled otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hint {
    None,
    /// `100.0` in place of an `int`.
    NoFraction,
    /// `10` in place of a `float`.
    NeedsFraction,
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
    /// For [`ErrorKind::MissingKey`], `expected` is the key itself.
    pub(crate) fn new(
        kind: ErrorKind,
        pointer: String,
        offset: Option<usize>,
        expected: &'static str,
    ) -> Self {
        let (expected, key) = match kind {
            ErrorKind::MissingKey => {
                (format!("the key {expected:?}").into(), Some(expected.into()))
            }
            ErrorKind::UnexpectedKey => {
                (expected.into(), segments(&pointer).last().map(Cow::Owned))
            }
            _ => (expected.into(), None),
        };
        let hint = Hint::None;
        Self(Box::new(Details { kind, pointer, offset, expected, key, hint, has_more: false }))
    }

    pub(crate) fn with_hint(mut self, hint: Hint) -> Self {
        self.0.hint = hint;
        self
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

    pub(crate) fn set_has_more(&mut self) {
        self.0.has_more = true;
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

/// All that an error prints after its pointer.
struct Message<'e>(&'e Error);

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_reason(f)?;
        if self.0.has_more() { f.write_str(" (more faults are not listed)") } else { Ok(()) }
    }
}

impl Message<'_> {
    fn write_reason(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(error) = self;
        match (error.kind(), error.offset()) {
            (ErrorKind::Custom, _) => {
                return shortened(error.expected(), SHOWN_MESSAGE_CHARS)
                    .try_for_each(|c| write_char(f, c));
            }
            (ErrorKind::Syntax, Some(offset)) => write!(f, "invalid JSON at byte {offset}, ")?,
            (ErrorKind::DuplicateKey, _) => f.write_str("repeated key, ")?,
            (ErrorKind::UnexpectedKey, _) => f.write_str("unexpected key, ")?,
            _ => {}
        }
        f.write_str("expected ")?;
        f.write_str(error.expected())?;
        match error.0.hint {
            Hint::None => Ok(()),
            Hint::NoFraction => f.write_str(" (a fraction or an exponent is not allowed)"),
            Hint::NeedsFraction => f.write_str(" (a fraction or an exponent is needed)"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_pointer(f, self.pointer())?;
        if !self.pointer().is_empty() {
            f.write_str(": ")?;
        }
        Message(self).fmt(f)
    }
}

/// As `{"pointer": "/age", "kind": "Mismatch", "message": "expected an integer"}`. A key of more
/// than 256 characters is cut there, and ends in `…`.
impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Error", 3)?;
        let segments = self.pointer().split('/').skip(1);
        let pointer: String = segments
            .flat_map(|it| ['/'].into_iter().chain(shortened(it, SERIALIZED_KEY_CHARS)))
            .collect();
        fields.serialize_field("pointer", &pointer)?;
        fields.serialize_field("kind", &format!("{:?}", self.kind()))?;
        fields.serialize_field("message", &Message(self).to_string())?;
        fields.end()
    }
}

impl std::error::Error for Error {}

fn write_pointer(f: &mut fmt::Formatter<'_>, pointer: &str) -> fmt::Result {
    let is_plain = |byte| matches!(byte, b' '..=b'~') && byte != b'\\';
    if pointer.len() <= SHOWN_KEY_CHARS && pointer.bytes().all(is_plain) {
        return f.write_str(pointer);
    }
    pointer.split('/').skip(1).try_for_each(|segment| {
        f.write_char('/')?;
        write_segment(f, segment)
    })
}

fn write_segment(f: &mut fmt::Formatter<'_>, segment: &str) -> fmt::Result {
    shortened(segment, SHOWN_KEY_CHARS).try_for_each(|c| match c {
        '\\' => f.write_str("\\\\"),
        _ => write_char(f, c),
    })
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

/// The keys and indices of an RFC 6901 pointer.
pub(crate) fn segments(pointer: &str) -> impl Iterator<Item = String> {
    pointer.split('/').skip(1).map(|segment| segment.replace("~1", "/").replace("~0", "~"))
}

/// Appends `key` to an RFC 6901 pointer.
pub(crate) fn push_key(pointer: &mut String, key: &str) {
    pointer.push('/');
    if !key.bytes().any(|byte| byte == b'~' || byte == b'/') {
        return pointer.push_str(key);
    }
    for c in key.chars() {
        match c {
            '~' => pointer.push_str("~0"),
            '/' => pointer.push_str("~1"),
            _ => pointer.push(c),
        }
    }
}

/// Appends `index` to an RFC 6901 pointer.
pub(crate) fn push_index(pointer: &mut String, index: usize) {
    // Writing to a `String` cannot fail.
    let _ = write!(pointer, "/{index}");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_are_escaped_and_shortened_for_display_only() {
        let mut pointer = String::new();
        push_key(&mut pointer, "a/\n\u{1b}[0m\u{202e}");
        push_key(&mut pointer, &"k".repeat(1000));
        let error = Error::new(ErrorKind::Mismatch, pointer.clone(), None, "null");
        assert_eq!(error.pointer(), pointer);
        assert_eq!(
            error.to_string(),
            format!("/a~1\\n\\u{{1b}}[0m\\u{{202e}}/{}…: expected null", "k".repeat(48))
        );
    }
}
