//! Defaults, which are read from their text each time that one is needed.

use super::Reader;
use crate::{
    ErrorKind,
    fault::{Mode, Step},
    memory::{Allowance, LESS_MEMORY},
};

/// Each byte of an array or an object in a default counts for at least this much. Code from earlier
/// releases does not count its lists of small items.
const LEAST_BYTES: usize = 16;

/// Why a default gave no value.
pub(crate) enum Unfilled {
    /// The application's reason.
    Refused(String),
    TooLarge,
}

/// What `read` makes of a default that the generator has checked, or the application's reason for
/// refusing it.
pub fn default_value<'a, T>(
    json: &'static str,
    read: fn(&mut Reader<'a, '_>) -> Step<T>,
) -> Result<T, String> {
    read_default(json, read, &mut Allowance::new(), || json.len()).map_err(|why| match why {
        Unfilled::Refused(reason) => reason,
        Unfilled::TooLarge => format!("the default {json} is refused: expected {LESS_MEMORY}"),
    })
}

/// The same, counted against the `memory` of a document whose text has `text_len` bytes.
pub(crate) fn read_default<'a, T>(
    json: &'static str,
    read: fn(&mut Reader<'a, '_>) -> Step<T>,
    memory: &mut Allowance,
    text_len: impl Fn() -> usize,
) -> Result<T, Unfilled> {
    let mut reader = Reader::new(json, 0, &[]);
    (reader.mode, reader.memory) = (Mode::FirstFault, memory.lent());
    match read(&mut reader) {
        Ok(made) => {
            let least = if json.starts_with(['[', '{']) { LEAST_BYTES * json.len() } else { 0 };
            // Its strings may be copied too.
            let bytes = least.max(reader.memory.spent_since(*memory) + json.len());
            if memory.spend(bytes, text_len) { Ok(made) } else { Err(Unfilled::TooLarge) }
        }
        Err(_) if reader.fault.kind != ErrorKind::TooLarge => {
            let expected = reader.fault.expected;
            let reason = reader.take_message().unwrap_or_else(|| format!("expected {expected}"));
            Err(Unfilled::Refused(format!("the default {json} is refused: {reason}")))
        }
        Err(_) if memory.ratio == 0 => Err(Unfilled::TooLarge),
        Err(_) => {
            memory.add_share(text_len());
            read_default(json, read, memory, text_len)
        }
    }
}

impl<'a> Reader<'a, '_> {
    /// What `read` makes of the default `json`.
    #[inline(never)]
    pub fn default<T>(
        &mut self,
        json: &'static str,
        read: fn(&mut Reader<'a, '_>) -> Step<T>,
    ) -> Step<T> {
        let len = self.text.len();
        match read_default(json, read, &mut self.memory, || len) {
            Ok(made) => Ok(made),
            Err(Unfilled::Refused(reason)) => self.accepted(Err(reason)),
            Err(Unfilled::TooLarge) => self.fail_here(ErrorKind::TooLarge, LESS_MEMORY),
        }
    }
}
