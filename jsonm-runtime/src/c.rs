//! The safe half of the functions that generated code exports to C.

use std::{
    ffi::c_int,
    panic::{self, AssertUnwindSafe},
};

use crate::{Error, ErrorKind};

/// A pattern's `validate_slice`.
pub type Validate = fn(&[u8]) -> Result<(), Error>;

/// What a C caller is told.
#[derive(Debug)]
pub struct Outcome {
    status: c_int,
    offset: usize,
    message: String,
}

/// Validates a C caller's text, and lets no panic out. It calls `json` only if the pointer is not
/// null and `size` is one that a slice can have.
pub fn run<'a>(
    validate: Validate,
    is_null: bool,
    size: usize,
    json: impl FnOnce() -> &'a [u8],
) -> Outcome {
    let json = match size {
        0 => &[],
        _ if is_null => return Outcome::plain(-1, "the text is a null pointer"),
        _ if isize::try_from(size).is_err() => return Outcome::plain(-1, "the size is too large"),
        _ => json(),
    };
    let check = AssertUnwindSafe(|| match validate(json) {
        Ok(()) => Outcome::plain(0, ""),
        Err(error) => Outcome::refused(&error),
    });
    panic::catch_unwind(check).unwrap_or_else(|_| Outcome::plain(-2, "the validator panicked"))
}

impl Outcome {
    fn plain(status: c_int, message: &str) -> Self {
        Self { status, offset: 0, message: message.to_owned() }
    }

    /// These numbers are in users' headers, so they never change.
    fn refused(error: &Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Syntax => 1,
            ErrorKind::TooDeep => 2,
            ErrorKind::DuplicateKey => 3,
            ErrorKind::MissingKey => 4,
            ErrorKind::UnexpectedKey => 5,
            ErrorKind::Mismatch
            | ErrorKind::Custom
            | ErrorKind::OutOfRange
            | ErrorKind::TooLarge => 6,
            ErrorKind::RegexBudget => 7,
        };
        Self { status, offset: error.offset().unwrap_or(0), message: error.to_string() }
    }

    /// One of the header's `jsonm_status`.
    pub fn status(&self) -> c_int {
        self.status
    }

    /// Where the fault is, or 0.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// As many whole characters of the message as fit in `limit` bytes.
    pub fn message(&self, limit: usize) -> &str {
        let mut ends = (0..=limit.min(self.message.len())).rev();
        ends.find_map(|end| self.message.get(..end)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        let outcome = run(|_| panic!("a bug"), false, 1, || b"1");
        assert_eq!((outcome.status(), outcome.message(99)), (-2, "the validator panicked"));
    }

    #[test]
    fn an_impossible_text_is_never_made_a_slice() {
        for (is_null, size, status) in [(true, 1, -1), (false, usize::MAX, -1), (true, 0, 0)] {
            assert_eq!(run(|_| Ok(()), is_null, size, || unreachable!()).status(), status);
        }
    }

    #[test]
    fn a_message_is_cut_between_characters() {
        let outcome = Outcome::plain(6, "/é");
        assert_eq!([0, 1, 2, 3, 4].map(|limit| outcome.message(limit)), ["", "/", "/", "/é", "/é"]);
    }
}
