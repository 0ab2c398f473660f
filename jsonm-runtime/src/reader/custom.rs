//! Steps for the application's own types and checks, and for raw values.

use super::{Reader, Scan};
use crate::{
    ErrorKind, Raw,
    fault::{ACCEPTED, Fault, Mode, Step, WITHIN_TYPE},
    union::Union,
};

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

    /// The words for the fault, if they were made during this run.
    #[cold]
    pub(super) fn take_message(&mut self) -> Option<String> {
        self.notes.as_mut()?.messages.get_mut(self.fault.message as usize).map(std::mem::take)
    }

    /// Passes a value that `inner` passes and the application's code accepts. `make` checks both
    /// as it builds the value, but has no words for a fault that `inner` would find.
    pub fn custom(&mut self, inner: Scan, make: Scan) -> Step {
        let (at, depth, memory, mode) = (self.at, self.depth, self.memory, self.mode);
        // A maker runs whole checks, and cannot go on after a fault.
        self.mode = if mode.explains() { Mode::FirstFault } else { Mode::Answer };
        let made = make(self);
        (self.memory, self.mode) = (memory, mode);
        if made.is_ok() {
            return Ok(());
        }
        let fault = self.fault;
        (self.at, self.depth) = (at, depth);
        // While faults are being collected, a check that finds some still succeeds.
        if mode == Mode::AllFaults && !self.passes(inner)? {
            return inner(self);
        }
        inner(self)?;
        self.fail(if fault.is_fatal() { fault } else { Fault { place: at, ..fault } })
    }

    /// The same, where the value can hold others of its kind. Building it at each level only to find
    /// a wrong shape at the bottom would cost its depth times its size.
    pub fn recursive_custom(&mut self, inner: Scan, make: Scan) -> Step {
        let mode = self.mode;
        match mode {
            Mode::Shape => inner(self),
            _ if self.has_shape(inner)? => self.custom(inner, make),
            Mode::Answer => self.stop(),
            Mode::FirstFault | Mode::AllFaults => inner(self),
        }
    }

    fn has_shape(&mut self, scan: Scan) -> Step<bool> {
        Ok(self.attempt_as(Mode::Shape, scan)?.is_some())
    }

    /// What `make` makes, unless it has failed here before. No other maker has its `id`.
    pub fn unless_refused<T>(
        &mut self,
        id: usize,
        make: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let key = (id, self.at, self.mode.explains());
        if let Some(&fault) = self.notes.as_ref().and_then(|notes| notes.unmade.get(&key)) {
            return self.fail(fault);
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
        union: &Union<Scan>,
        first_id: usize,
        make: impl Fn(&mut Self, usize) -> Step<T>,
    ) -> Step<T> {
        let home = (self.at, self.depth, self.memory);
        for (turn, index) in self.viable(union)?.enumerate() {
            self.vet_before(turn, union)?;
            if self.has_shape(union.branches[index].test)? {
                match self.unless_refused(first_id + index, |r| make(r, index)) {
                    Err(_) if !self.fault.is_fatal() => (self.at, self.depth, self.memory) = home,
                    made => return made,
                }
            }
        }
        self.mismatch(union.expected)
    }

    /// What `make` makes of a valid value that its type may have no place for.
    pub fn if_held<T>(&mut self, make: impl FnOnce(&mut Self) -> Step<T>) -> Step<T> {
        let unheld = Fault::new(ErrorKind::OutOfRange, self.at, WITHIN_TYPE);
        match make(self) {
            Err(_) if !self.fault.is_fatal() => self.fail(unheld),
            made => made,
        }
    }
}
