//! Checks by the application's own code, raw values and defaults.

use serde_json::Value;

use super::{Check, Checker, Mode, address, text_len, union::viable};
use crate::{
    ErrorKind, Raw, ToJson,
    fault::{ACCEPTED, Fault, Step, WITHIN_TYPE},
    memory::LESS_MEMORY,
    reader::{Reader, Unfilled, read_default},
    union::Union,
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
        if self.mode.explains() {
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
        // A maker trusts that its value has passed the whole check.
        if self.mode == Mode::Shape {
            self.mode = Mode::Answer;
            let outcome = self.custom(value, inner, make);
            self.mode = Mode::Shape;
            return outcome;
        }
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

    /// The same, where the value can hold others of its kind. `make` runs the application's code on
    /// all of those, so `inner` need not build them too.
    pub fn recursive_custom(&mut self, value: &Value, inner: Check, make: Check) -> Step {
        if self.mode == Mode::Shape {
            return inner(self, value);
        }
        let memory = self.memory;
        let passes = match self.attempt_as(Mode::Shape, value, inner)? {
            None => self.passes(value, make)?,
            Some(levels) if self.mode == Mode::Answer => return self.blame((self.fault, levels)),
            Some(_) => false,
        };
        self.memory = memory;
        if passes { Ok(()) } else { self.custom(value, inner, make) }
    }

    fn has_shape(&mut self, value: &Value, check: Check) -> Step<bool> {
        Ok(self.attempt_as(Mode::Shape, value, check)?.is_none())
    }

    /// Fails unless `value` passes `check`, which the maker in hand does not run by building it.
    pub fn also(&mut self, value: &Value, check: Check) -> Step {
        if self.passes(value, check)? { Ok(()) } else { self.stop() }
    }

    /// What `make` makes of `value`, unless it has failed there before. No other maker has its `id`.
    pub fn unless_refused<T>(
        &mut self,
        value: &Value,
        id: usize,
        make: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let key = (id, address(value), self.mode.explains());
        if let Some(&fault) = self.notes.as_ref().and_then(|notes| notes.unmade.get(&key)) {
            self.fault = fault;
            return self.stop();
        }
        make(self).inspect_err(|_| {
            let fault = self.fault;
            self.notes().unmade.insert(key, fault);
        })
    }

    /// What `make` makes of the first branch of `union` that the application accepts. It gets the
    /// branch's index, and `first_id` plus that is the id of that branch's maker.
    pub fn first_made<T>(
        &mut self,
        value: &Value,
        union: &Union<Check>,
        first_id: usize,
        make: impl Fn(&mut Self, usize) -> Step<T>,
    ) -> Step<T> {
        let (depth, memory) = (self.depth, self.memory);
        for index in viable(value, union) {
            if self.has_shape(value, union.branches[index].test)? {
                match self.unless_refused(value, first_id + index, |c| make(c, index)) {
                    Err(_) if !self.fault.is_fatal() => (self.depth, self.memory) = (depth, memory),
                    made => return made,
                }
            }
        }
        self.stop()
    }

    /// What `make` makes of a valid `value` that its type may have no place for.
    pub fn if_held<T>(
        &mut self,
        value: &Value,
        make: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        match make(self) {
            Err(_) if !self.fault.is_fatal() => {
                self.abort(value, ErrorKind::OutOfRange, WITHIN_TYPE)
            }
            made => made,
        }
    }

    /// What `read` makes of the default `json`, for a member that the object `value` lacks.
    #[inline(never)]
    pub fn default<'a, T>(
        &mut self,
        value: &Value,
        json: &'static str,
        read: fn(&mut Reader<'a, '_>) -> Step<T>,
    ) -> Step<T> {
        let root = self.root.unwrap_or(value);
        match read_default(json, read, &mut self.memory, || text_len(root)) {
            Ok(made) => Ok(made),
            Err(Unfilled::Refused(reason)) => self.accepted(value, Err(reason)),
            Err(Unfilled::TooLarge) => self.abort(value, ErrorKind::TooLarge, LESS_MEMORY),
        }
    }
}
