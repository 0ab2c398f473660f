//! The functions that run a reader over a whole text.

use crate::{
    Error,
    document::input,
    error::{ErrorKind, Fault, MAX_DEPTH, Step},
    pattern::{Macros, Mode, Reader, Scan},
    regex,
    scan::{self, Scanned},
};

/// Whether `json` is one valid value that passes `scan`.
#[inline]
pub fn is_match_slice(json: &[u8], macros: Macros<'_>, scan: Scan) -> bool {
    run(json, macros, scan).is_ok()
}

/// The same, with the reason for a refusal.
#[inline]
pub fn validate_slice(json: &[u8], macros: Macros<'_>, scan: Scan) -> Result<(), Error> {
    let mut message = None;
    let outcome = run(json, macros, |r| {
        r.state.mode = Mode::FirstFault;
        scan(r).inspect_err(|_| message = r.state.take_message())
    });
    outcome.map_err(|fault| {
        let error = explain(json, fault);
        let is_same_fault = error.kind() == fault.kind;
        error.with_message(message.as_ref().filter(|_| is_same_fault))
    })
}

/// What `read` makes of `json`. The error comes from `scan`, so that it is that of
/// [`validate_slice`] and `read` need not carry the words.
#[inline]
pub fn from_slice<'a, T>(
    json: &'a [u8],
    macros: Macros<'_>,
    scan: Scan,
    read: fn(&mut Reader<'a, '_>) -> Step<T>,
) -> Result<T, Error> {
    run(json, macros, read).map_err(|fault| explain_again(json, macros, scan, fault))
}

#[inline(always)]
pub(crate) fn run<'a, 'm, T>(
    json: &'a [u8],
    macros: Macros<'m>,
    read: impl FnOnce(&mut Reader<'a, 'm>) -> Step<T>,
) -> Scanned<T> {
    regex::start_document();
    run_within_document(json, macros, read)
}

/// The same, where the caller may be in the middle of another document's match.
#[inline(always)]
pub(super) fn run_within_document<'a, 'm, T>(
    json: &'a [u8],
    macros: Macros<'m>,
    read: impl FnOnce(&mut Reader<'a, 'm>) -> Step<T>,
) -> Scanned<T> {
    let (text, at) = input::open(json)?;
    let mut reader = Reader::new(text, at, macros);
    let value = read(&mut reader).map_err(|_| reader.state.fault)?;
    input::close(json, reader.at)?;
    Ok(value)
}

/// `fault` is the reason only where just the typed value is refused, as for its size.
#[cold]
fn explain_again(json: &[u8], macros: Macros<'_>, scan: Scan, fault: Fault) -> Error {
    validate_slice(json, macros, scan).err().unwrap_or_else(|| explain(json, fault))
}

/// A check does not tell a wrong value from a malformed one, so that is looked into here.
#[cold]
pub(crate) fn explain(json: &[u8], fault: Fault) -> Error {
    let malformed = match fault.kind {
        ErrorKind::Mismatch | ErrorKind::UnexpectedKey => {
            scan::skip::value_end(json, fault.place, MAX_DEPTH).err()
        }
        _ => None,
    };
    input::explain(json, malformed.filter(|it| it.kind == ErrorKind::Syntax).unwrap_or(fault))
}
