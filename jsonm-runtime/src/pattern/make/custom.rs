//! Steps for the application's own types and checks, and for raw values.

use serde_json::Value;

use crate::{
    Raw, ToJson,
    document::tree::address,
    error::{ErrorKind, Fault, Step, Stop, WITHIN_TYPE},
    pattern::{
        Check, Checker, Mode, Reader, Scan, Side,
        steps::union::{Union, viable},
    },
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
        result.map_err(|message| self.state.refusal(self.at, message))
    }

    /// Passes a value that `inner` passes and the application's code accepts. `make` checks both
    /// as it builds the value, but has no words for a fault that `inner` would find.
    pub fn custom(&mut self, inner: Scan, make: Scan) -> Step {
        let (at, depth, memory, mode) = (self.at, self.depth, self.state.memory, self.state.mode);
        // A maker runs whole checks, and cannot go on after a fault.
        self.state.mode = if mode.explains() { Mode::FirstFault } else { Mode::Answer };
        let made = make(self);
        (self.state.memory, self.state.mode) = (memory, mode);
        if made.is_ok() {
            return Ok(());
        }
        let fault = self.state.fault;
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
        let mode = self.state.mode;
        match mode {
            Mode::Shape => inner(self),
            _ if self.attempt(self.cursor(), Mode::Shape, inner)?.is_some() => {
                self.custom(inner, make)
            }
            Mode::Answer => self.stop(),
            Mode::FirstFault | Mode::AllFaults => inner(self),
        }
    }

    /// What `make` makes, unless it has failed here before. No other maker has its `id`.
    pub fn unless_refused<T>(
        &mut self,
        id: usize,
        make: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        unless_refused(self, self.at, id, make)
    }

    /// What `make` makes of the first branch of `union` that the application accepts. It gets the
    /// branch's index, and `first_id` plus that is the id of that branch's maker.
    pub fn first_made<T>(
        &mut self,
        union: &Union<Scan>,
        first_id: usize,
        make: impl Fn(&mut Self, usize) -> Step<T>,
    ) -> Step<T> {
        let home = (self.at, self.depth, self.state.memory);
        for (turn, index) in self.viable(union)?.enumerate() {
            self.vet_before(turn, union)?;
            if self.attempt(self.cursor(), Mode::Shape, union.branches[index].test)?.is_some() {
                match self.unless_refused(first_id + index, |r| make(r, index)) {
                    Err(_) if !self.state.fault.is_fatal() => {
                        (self.at, self.depth, self.state.memory) = home
                    }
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
            Err(_) if !self.state.fault.is_fatal() => self.fail(unheld),
            made => made,
        }
    }
}

impl Checker<'_> {
    /// Its compact text.
    pub fn raw(&mut self, value: &Value) -> Step<Raw<'static>> {
        Ok(Raw::from_checked(value.to_json_string().into()))
    }

    /// What the application's code gave, unless it refused `value`.
    #[inline]
    pub fn accepted<T>(&mut self, value: &Value, result: Result<T, String>) -> Step<T> {
        result.map_err(|message| self.state.refusal(address(value), message))
    }

    /// Checks that `value` passes `inner`, and then that `make` can build it.
    pub fn custom(&mut self, value: &Value, inner: Check, make: Check) -> Step {
        // A maker trusts that its value has passed the whole check.
        if self.state.mode == Mode::Shape {
            self.state.mode = Mode::Answer;
            let outcome = self.custom(value, inner, make);
            self.state.mode = Mode::Shape;
            return outcome;
        }
        // While faults are being collected, a check that finds some still succeeds.
        if self.state.mode != Mode::AllFaults {
            inner(self, value)?;
        } else if !self.passes(value, inner)? {
            return inner(self, value);
        }
        let memory = self.state.memory;
        let made = make(self, value);
        self.state.memory = memory;
        made.or_else(|_| self.record(self.state.fault))
    }

    /// The same, where the value can hold others of its kind. `make` runs the application's code on
    /// all of those, so `inner` need not build them too.
    pub fn recursive_custom(&mut self, value: &Value, inner: Check, make: Check) -> Step {
        if self.state.mode == Mode::Shape {
            return inner(self, value);
        }
        let memory = self.state.memory;
        let passes = match self.attempt(value, Mode::Shape, inner)? {
            Some(_) => self.passes(value, make)?,
            None if self.state.mode == Mode::Answer => return self.stop(),
            None => false,
        };
        self.state.memory = memory;
        if passes { Ok(()) } else { self.custom(value, inner, make) }
    }

    /// What `make` makes of `value`, unless it has failed there before. No other maker has its `id`.
    pub fn unless_refused<T>(
        &mut self,
        value: &Value,
        id: usize,
        make: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        unless_refused(self, address(value), id, make)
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
        let (depth, memory) = (self.depth, self.state.memory);
        for index in viable(value, union) {
            if self.attempt(value, Mode::Shape, union.branches[index].test)?.is_some() {
                match self.unless_refused(value, first_id + index, |c| make(c, index)) {
                    Err(_) if !self.state.fault.is_fatal() => {
                        (self.depth, self.state.memory) = (depth, memory)
                    }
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
            Err(_) if !self.state.fault.is_fatal() => {
                self.abort(value, ErrorKind::OutOfRange, WITHIN_TYPE)
            }
            made => made,
        }
    }
}

fn unless_refused<'a, S: Side<'a>, T>(
    side: &mut S,
    place: usize,
    id: usize,
    make: impl FnOnce(&mut S) -> Step<T>,
) -> Step<T> {
    let (key, state) = ((id, place, side.state().mode.explains()), side.state());
    if let Some(&fault) = state.notes.as_ref().and_then(|notes| notes.unmade.get(&key)) {
        state.fault = fault;
        return Err(Stop(()));
    }
    make(side).inspect_err(|_| {
        let fault = side.state().fault;
        side.state().notes().unmade.insert(key, fault);
    })
}
