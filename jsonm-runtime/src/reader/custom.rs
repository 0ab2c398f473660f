//! Steps for the application's own types and checks, for raw values and for defaults.

use super::{Reader, Scan};
use crate::{
    ErrorKind, Raw,
    fault::{ACCEPTED, Fault, Step},
};

/// About how many bytes of memory a byte of a default's text becomes.
const DEFAULT_BYTES: usize = 16;

/// What `read` makes of a default that the generator has checked, or the application's reason for
/// refusing it.
pub fn default_value<'a, T>(
    json: &'static str,
    read: fn(&mut Reader<'a, '_>) -> Step<T>,
) -> Result<T, String> {
    let mut reader = Reader::new(json, 0, &[]);
    reader.is_explaining = true;
    read(&mut reader).map_err(|_| {
        let reason =
            reader.take_message().unwrap_or_else(|| format!("expected {}", reader.fault.expected));
        format!("the default {json} is refused: {reason}")
    })
}

impl<'a> Reader<'a, '_> {
    /// Reads any value as its own text.
    #[inline]
    pub fn raw(&mut self) -> Step<Raw<'a>> {
        let start = self.at;
        self.any()?;
        Ok(Raw::from_checked(self.text[start..self.at].into()))
    }

    /// What the application's code gave, unless it refused the value that has just been read.
    #[inline]
    pub fn accepted<T>(&mut self, result: Result<T, String>) -> Step<T> {
        result.or_else(|message| {
            self.record_refusal(message);
            self.stop()
        })
    }

    #[cold]
    fn record_refusal(&mut self, message: String) {
        self.fault = Fault::new(ErrorKind::Custom, self.at, ACCEPTED);
        if self.is_explaining {
            self.fault.message = self.keep_message(message);
        }
    }

    /// The number by which a fault refers to `message`. An equal message has the same number.
    pub(super) fn keep_message(&mut self, message: String) -> u32 {
        let messages = &mut self.notes().messages;
        let known = messages.iter().position(|it| *it == message);
        known.unwrap_or_else(|| {
            messages.push(message);
            messages.len() - 1
        }) as u32
    }

    /// The words for the fault, if they were made during this run.
    #[cold]
    pub(super) fn take_message(&mut self) -> Option<String> {
        self.notes.as_mut()?.messages.get_mut(self.fault.message as usize).map(std::mem::take)
    }

    /// Passes a value that `inner` passes and the application's code accepts. `make` checks both
    /// as it builds the value, but has no words for a fault that `inner` would find.
    pub fn custom(&mut self, inner: Scan, make: Scan) -> Step {
        let (at, depth, memory) = (self.at, self.depth, self.memory);
        let made = make(self);
        self.memory = memory;
        if made.is_ok() {
            return Ok(());
        }
        let fault = self.fault;
        (self.at, self.depth) = (at, depth);
        inner(self)?;
        self.fail(if fault.kind == ErrorKind::Custom {
            Fault { place: at, ..fault }
        } else {
            fault
        })
    }

    /// What `read` makes of the default `json`.
    #[inline(never)]
    pub fn default<T>(
        &mut self,
        json: &'static str,
        read: fn(&mut Reader<'a, '_>) -> Step<T>,
    ) -> Step<T> {
        self.spend(json.len() * DEFAULT_BYTES)?;
        self.accepted(default_value(json, read))
    }
}
