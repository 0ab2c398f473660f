//! The state with which generated code checks a `Value`.
//!
//! A fault is recorded by the address of its node. While faults are being collected, recording one
//! succeeds, so the same generated code either stops at the first or goes on to the rest.

mod branch;
mod collection;
mod custom;
mod examine;
mod explain;
mod extract;
mod first_release;
mod runs;
mod table;
mod union;

use std::collections::HashMap;

use serde_json::Value;

pub use self::runs::Runs;
use crate::{
    Error, ErrorKind, ToJson,
    error::Hint,
    fault::{
        Fault, LESS_STACK, MAX_DEPTH, Mode, SHALLOWER, StackGuard, Step, Stop, Verdict,
        WITHIN_BUDGET,
    },
    fault_list::FaultList,
    keys::{Keys, OTHER},
    macros::{self, Macros},
    memory::{Allowance, LESS_MEMORY},
    number::{Number, Numbers},
    regex,
    unique::Hashes,
};

/// A generated check of a value.
pub type Check = fn(&mut Checker<'_>, &Value) -> Step;

/// One run over a value.
pub struct Checker<'m> {
    /// How many containers are open. After a failure, how many were open around the fault.
    pub(crate) depth: u32,
    fault: Fault,
    mode: Mode,
    /// How often [`Checker::remembered`] has been called.
    remembered: u32,
    stack: StackGuard,
    pub(crate) memory: Allowance,
    /// The whole document, whose size sets the limit on memory.
    root: Option<&'m Value>,
    macros: Macros<'m>,
    notes: Option<Box<Notes>>,
}

#[derive(Default)]
struct Notes {
    collected: FaultList,
    hashes: Hashes,
    /// By maker, node and whether it was explaining: why it failed.
    unmade: HashMap<(usize, usize, bool), Fault>,
    /// By check, node and mode: the fault and its levels, if any.
    outcomes: HashMap<(usize, usize, Mode), Option<(Fault, u32)>>,
    /// What the application's code said when it refused values.
    messages: Vec<String>,
    /// Within [`Checker::grouped`], the last test that a member's value failed.
    last_refusal: Option<Check>,
}

/// Whether `value` passes `check`.
#[inline]
pub fn is_match(value: &Value, macros: Macros<'_>, check: Check) -> bool {
    let mut checker = Checker { root: Some(value), ..Checker::new(macros) };
    let is_match = check(&mut checker, value).is_ok();
    if checker.notes.is_none() {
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

/// Every fault, up to 100.
pub fn errors(value: &Value, macros: Macros<'_>, check: Check) -> Vec<Error> {
    let mut checker = Checker { mode: Mode::AllFaults, root: Some(value), ..Checker::new(macros) };
    let last = check(&mut checker, value).err().map(|_| checker.fault);
    let faults = std::mem::take(&mut checker.notes().collected).ending_with(last);
    explain::errors(value, &faults, &checker.notes().messages)
}

/// What `build` makes of `value`, once it has passed `check`.
#[inline]
pub fn from_value<'a, T>(
    value: &'a Value,
    macros: Macros<'_>,
    check: Check,
    build: impl FnOnce(&mut Checker<'_>, &'a Value) -> Step<T>,
) -> Result<T, Error> {
    let mut checker = Checker { mode: Mode::FirstFault, root: Some(value), ..Checker::new(macros) };
    let built = check(&mut checker, value).and_then(|()| build(&mut checker, value));
    built.map_err(|_| explain::error(value, checker.fault, &checker.notes().messages))
}

/// The length of the compact text of `value`. A hand-built one may be too deep to write by recursion.
#[cold]
fn text_len(value: &Value) -> usize {
    let (mut len, mut scalar) = (0, Vec::new());
    let mut open: Vec<Box<dyn Iterator<Item = (usize, &Value)>>> =
        vec![Box::new([(0, value)].into_iter())];
    while let Some(children) = open.last_mut() {
        let Some((prefix_len, child)) = children.next() else {
            open.pop();
            continue;
        };
        len += prefix_len;
        match child {
            // Each child comes with its comma, or with the closing bracket.
            Value::Array(elements) if !elements.is_empty() => {
                open.push(Box::new(elements.iter().map(|it| (1, it))));
                len += 1;
            }
            Value::Object(members) if !members.is_empty() => {
                open.push(Box::new(members.iter().map(|(key, it)| (key.len() + 4, it))));
                len += 1;
            }
            _ => {
                scalar.clear();
                child.write_json(&mut scalar);
                len += scalar.len();
            }
        }
    }
    len
}

fn address(value: &Value) -> usize {
    std::ptr::from_ref(value).addr()
}

impl<'m> Checker<'m> {
    #[inline]
    pub(crate) fn new(macros: Macros<'m>) -> Self {
        regex::start_document();
        let (stack, memory) = (StackGuard::new(), Allowance::new());
        Self {
            depth: 0,
            fault: Fault::NONE,
            mode: Mode::Answer,
            remembered: 0,
            stack,
            memory,
            root: None,
            macros,
            notes: None,
        }
    }

    fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_default()
    }

    #[cold]
    fn record(&mut self, fault: Fault) -> Step {
        self.fault = fault;
        let goes_on = self.mode == Mode::AllFaults && self.notes().collected.take(fault);
        if goes_on { Ok(()) } else { Err(Stop(())) }
    }

    #[cold]
    fn record_at(&mut self, value: &Value, kind: ErrorKind, expected: &'static str) -> Step {
        self.record(Fault::new(kind, address(value), expected))
    }

    /// Ends the whole match.
    #[inline]
    fn abort<T>(&mut self, value: &Value, kind: ErrorKind, expected: &'static str) -> Step<T> {
        self.record_at(value, kind, expected).and(Err(Stop(())))
    }

    /// Refuses `value`.
    #[inline]
    pub fn mismatch(&mut self, value: &Value, expected: &'static str) -> Step {
        self.record_at(value, ErrorKind::Mismatch, expected)
    }

    /// Refuses `value` unless `verdict` holds.
    #[inline]
    pub fn require(&mut self, verdict: bool, value: &Value, expected: &'static str) -> Step {
        if verdict { Ok(()) } else { self.mismatch(value, expected) }
    }

    /// The same, where one of a few fixed values is expected.
    #[inline]
    pub fn require_literal(
        &mut self,
        verdict: bool,
        value: &Value,
        expected: &'static str,
    ) -> Step {
        if verdict { Ok(()) } else { self.record(Fault::literal(address(value), expected)) }
    }

    /// Checks for a number in one of `sets`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&mut self, value: &Value, sets: &[Numbers], expected: &'static str) -> Step {
        if let Value::Number(number) = value {
            for set in sets {
                if set.holds(number) {
                    return Ok(());
                }
            }
        }
        self.wrong_number(value, sets, expected)
    }

    #[cold]
    fn wrong_number(&mut self, value: &Value, sets: &[Numbers], expected: &'static str) -> Step {
        let literal = sets.iter().all(Numbers::is_single);
        let hint = value.as_number().and_then(Number::of).map_or(Hint::None, |it| it.hint(sets));
        self.record(Fault { literal, hint, ..Fault::literal(address(value), expected) })
    }

    /// Checks for a number in `set` that is a multiple of `digits` × 10^`exponent`.
    #[inline]
    pub fn multiple(
        &mut self,
        value: &Value,
        set: &Numbers,
        digits: u64,
        exponent: i32,
        expected: &'static str,
    ) -> Step {
        let number = value.as_number().and_then(Number::of);
        let fits = number.is_some_and(|it| set.contains(it) && it.is_multiple_of(digits, exponent));
        self.require(fits, value, expected)
    }

    /// Checks for a string that `test` accepts.
    #[inline]
    pub fn string_where<V: Verdict>(
        &mut self,
        value: &Value,
        test: impl Fn(&str) -> V,
        expected: &'static str,
    ) -> Step {
        let Value::String(text) = value else { return self.mismatch(value, expected) };
        let verdict = self.decided(value, test(text))?;
        self.require(verdict, value, expected)
    }

    /// Checks for a string that has an `index`.
    #[inline]
    pub fn word(
        &mut self,
        value: &Value,
        index: impl Fn(&str) -> usize,
        expected: &'static str,
    ) -> Step {
        let Value::String(text) = value else { return self.mismatch(value, expected) };
        self.require_literal(index(text) != OTHER, value, expected)
    }

    /// The answer of a test of `value` or of its key, unless the test ran out of steps.
    #[inline]
    pub fn decided(&mut self, value: &Value, verdict: impl Verdict) -> Step<bool> {
        match verdict.decided() {
            Some(answer) => Ok(answer),
            None => self.undecided(value),
        }
    }

    /// Ends the match, because a regex ran out of steps on `value` or its key.
    #[inline]
    pub fn undecided<T>(&mut self, value: &Value) -> Step<T> {
        self.abort(value, ErrorKind::RegexBudget, WITHIN_BUDGET)
    }

    /// Checks for a value equal to that of the macro `name`.
    pub fn equal_to_macro(&mut self, value: &Value, name: &str, expected: &'static str) -> Step {
        let is_equal = macros::get(self.macros, name).is_some_and(|it| macros::equal(it, value));
        self.require(is_equal, value, expected)
    }

    /// Goes into the container `value`.
    #[inline]
    pub fn enter(&mut self, value: &Value) -> Step {
        if self.depth == MAX_DEPTH {
            return self.abort(value, ErrorKind::TooDeep, SHALLOWER);
        }
        self.depth += 1;
        Ok(())
    }

    /// Comes out of a container.
    #[inline]
    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Fails if recursion has used up the stack allowance.
    #[inline]
    pub fn watch_stack(&mut self, value: &Value) -> Step {
        self.within_stack(value, StackGuard::ALLOWANCE)
    }

    /// Counts `bytes` of the typed value, of which `value` is a part, against its allowance.
    #[inline]
    pub(crate) fn spend(&mut self, value: &Value, bytes: usize) -> Step {
        let root = self.root.unwrap_or(value);
        if self.memory.spend(bytes, || text_len(root)) {
            return Ok(());
        }
        self.abort(value, ErrorKind::TooLarge, LESS_MEMORY)
    }

    #[inline]
    fn within_stack(&mut self, value: &Value, allowance: usize) -> Step {
        if self.stack.has_spent(allowance) {
            self.abort(value, ErrorKind::TooDeep, LESS_STACK)
        } else {
            Ok(())
        }
    }

    /// Refuses the key of the member `value`.
    #[inline]
    pub fn unexpected_key(&mut self, value: &Value, expected: &'static str) -> Step {
        self.record_at(value, ErrorKind::UnexpectedKey, expected)
    }

    /// Refuses the object `value`, which has been entered, for lacking `key`.
    #[cold]
    pub fn missing_key(&mut self, value: &Value, key: &'static str) -> Step {
        self.record_at(value, ErrorKind::MissingKey, key).inspect_err(|_| self.leave())
    }

    /// Refuses the object `value`, which has been left, for each of `keys` that it lacks and whose bit is in `required`.
    #[cold]
    pub fn missing_keys(&mut self, value: &Value, required: &[u64], keys: &Keys) -> Step {
        for (member, &name) in keys.names.iter().enumerate() {
            if required[member / 64] >> (member % 64) & 1 != 0 && value.get(name).is_none() {
                self.record_at(value, ErrorKind::MissingKey, name)?;
            }
        }
        Ok(())
    }
}
