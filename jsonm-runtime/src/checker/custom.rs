//! Checks by the application's own code, raw values and defaults.

use serde_json::Value;

use super::{Check, Checker, Mode, address};
use crate::{
    ErrorKind, Raw, ToJson,
    fault::{ACCEPTED, Fault, Step},
    reader::{Reader, default_value},
};

impl Checker<'_> {
    /// Its compact text.
    pub fn raw(&mut self, value: &Value) -> Step<Raw<'static>> {
        Ok(Raw::from_checked(value.to_json_string().into()))
    }

    /// What the application's code gave, unless it refused `value`.
    #[inline]
    pub fn accepted<T>(&mut self, value: &Value, result: Result<T, String>) -> Step<T> {
        result.or_else(|message| {
            self.record_refusal(value, message);
            self.stop()
        })
    }

    #[cold]
    fn record_refusal(&mut self, value: &Value, message: String) {
        self.fault = Fault::new(ErrorKind::Custom, address(value), ACCEPTED);
        if self.mode != Mode::Answer {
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

    /// Checks that `value` passes `inner`, and then that `make` can build it.
    pub fn custom(&mut self, value: &Value, inner: Check, make: Check) -> Step {
        // While faults are being collected, a check that finds some still succeeds.
        if self.mode != Mode::AllFaults {
            inner(self, value)?;
        } else if !self.passes(value, inner)? {
            return inner(self, value);
        }
        let memory = self.memory;
        let made = make(self, value);
        self.memory = memory;
        made.or_else(|_| self.record(self.fault))
    }

    /// What `read` makes of the default `json`, for a member that the object `value` lacks.
    #[inline(never)]
    pub fn default<'a, T>(
        &mut self,
        value: &Value,
        json: &'static str,
        read: fn(&mut Reader<'a, '_>) -> Step<T>,
    ) -> Step<T> {
        self.accepted(value, default_value(json, read))
    }
}
