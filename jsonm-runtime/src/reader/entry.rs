//! The functions that run a reader over a whole text.

use super::Reader;
use crate::{
    Error, ErrorKind,
    checker::{self, Check},
    error::segments,
    fault::{Fault, MAX_DEPTH, Step},
    input,
    macros::Macros,
    reader::Scan,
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
        r.is_explaining = true;
        scan(r).inspect_err(|_| message = r.take_message())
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

/// Every fault that `check` finds in the value of `json`, with its offset. A text that is not JSON,
/// nests too deep or repeats a key has just that fault, wherever it stands.
pub fn errors_slice(json: &[u8], macros: Macros<'_>, scan: Scan, check: Check) -> Vec<Error> {
    let Err(first) = validate_slice(json, macros, scan) else { return Vec::new() };
    let vetted = run(json, macros, |r| {
        r.also(|r| r.any())?;
        r.vet()?;
        r.value()
    });
    let mut errors = match vetted {
        Ok(value) => checker::errors(&value, macros, check),
        Err(fault) => return vec![explain(json, fault)],
    };
    let paths: Vec<Vec<_>> =
        errors.iter().map(|error| segments(error.pointer()).collect()).collect();
    let wanted = (0..).zip(paths.iter().map(Vec::as_slice)).collect();
    let located = run(json, macros, |r| r.locate(wanted, &mut errors));
    // The application's code may refuse the digits of a number that a `Value` has rounded.
    if located.is_ok() && !errors.is_empty() { errors } else { vec![first] }
}

#[inline(always)]
pub(crate) fn run<'a, 'm, T>(
    json: &'a [u8],
    macros: Macros<'m>,
    read: impl FnOnce(&mut Reader<'a, 'm>) -> Step<T>,
) -> Scanned<T> {
    let (text, at) = input::open(json)?;
    let mut reader = Reader::new(text, at, macros);
    let value = read(&mut reader).map_err(|_| reader.fault)?;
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

impl Reader<'_, '_> {
    /// Passes the value at the cursor, and gives offsets to the errors within it. `wanted` has the
    /// index of each, with the way that is left to its value.
    fn locate(&mut self, wanted: Vec<(usize, &[String])>, errors: &mut [Error]) -> Step {
        for &(error, _) in wanted.iter().filter(|(_, way)| way.is_empty()) {
            let is_of_key = errors[error].kind() == ErrorKind::UnexpectedKey;
            errors[error].set_offset(if is_of_key { self.key } else { self.at });
        }
        if wanted.iter().all(|(_, way)| way.is_empty()) {
            return self.any();
        }
        let mut indices = 0_usize..;
        self.each_child("", |r, key| {
            let name = key.unwrap_or_else(|| indices.next().unwrap_or(0).to_string().into());
            let below = wanted.iter().filter(|(_, way)| way.first().is_some_and(|it| *it == name));
            r.locate(below.map(|&(error, way)| (error, &way[1..])).collect(), errors)
        })
    }
}
