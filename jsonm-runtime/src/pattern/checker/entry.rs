//! The functions that run a checker over a whole `Value`, and find the pointers to its faults.

use std::collections::HashMap;

use serde_json::Value;

use crate::{
    Error,
    document::tree::{self, address},
    error::{Fault, Step, list, pointer},
    pattern::{Check, Checker, Macros, Mode},
};

/// Whether `value` passes `check`.
#[inline]
pub fn is_match(value: &Value, macros: Macros<'_>, check: Check) -> bool {
    let mut checker = Checker::new(Some(value), macros, Mode::Answer);
    let is_match = check(&mut checker, value).is_ok();
    if checker.state.notes.is_none() {
        // It owns nothing else, and the call that would drop it is a cost on a small document.
        std::mem::forget(checker);
    }
    is_match
}

/// The same, with the first fault.
#[inline]
pub fn validate(value: &Value, macros: Macros<'_>, check: Check) -> Result<(), Error> {
    from_value(value, macros, check, |_, _| Ok(()))
}

/// What `build` makes of `value`, once it has passed `check`.
#[inline]
pub fn from_value<'a, T>(
    value: &'a Value,
    macros: Macros<'_>,
    check: Check,
    build: impl FnOnce(&mut Checker<'_>, &'a Value) -> Step<T>,
) -> Result<T, Error> {
    let mut checker = Checker::new(Some(value), macros, Mode::FirstFault);
    let built = check(&mut checker, value).and_then(|()| build(&mut checker, value));
    let state = &mut checker.state;
    built.map_err(|_| explain(value, state.fault).with_message(state.take_message().as_ref()))
}

/// Every fault, up to 100.
pub fn errors(value: &Value, macros: Macros<'_>, check: Check) -> Vec<Error> {
    let mut checker = Checker::new(Some(value), macros, Mode::AllFaults);
    let last = check(&mut checker, value).err().map(|_| checker.state.fault);
    let notes = checker.state.notes.unwrap_or_default();
    let faults = notes.collected.ending_with(last);
    let pointers = pointers(value, &faults);
    list::errors(&faults, &notes.messages, |fault| match pointers.get(&fault.place) {
        Some(pointer) => Some(Error::new(fault, pointer.clone(), None)),
        // The search may reach its limit before it comes to the first fault.
        None => (fault == faults[0]).then(|| explain(value, fault)),
    })
}

#[cold]
fn explain(root: &Value, fault: Fault) -> Error {
    Error::new(fault, pointers(root, &[fault]).remove(&fault.place).unwrap_or_default(), None)
}

/// By place, the pointers to as many of `faults` as the limit on their length allows.
fn pointers(root: &Value, faults: &[Fault]) -> HashMap<usize, String> {
    let mut wanted: Vec<_> = faults.iter().map(|fault| fault.place).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let (mut found, mut bytes) = (HashMap::new(), 0);
    tree::walk(root, |way, node| {
        if wanted.binary_search(&address(node)).is_ok() {
            bytes += found.entry(address(node)).or_insert(pointer(way.iter().map(|it| it.0))).len();
        }
        found.len() < wanted.len() && bytes < list::MAX_POINTER_BYTES
    });
    found
}
