//! The state with which generated code checks a `Value`.
//!
//! A fault is recorded by the address of its node. While faults are being collected, recording one
//! succeeds, so the same generated code either stops at the first or goes on to the rest.

pub(crate) mod entry;
mod extract;
pub(crate) mod runs;

use serde_json::Value;

use crate::{
    ToJson,
    document::tree::{self, address},
    error::{
        ErrorKind, Fault, LESS_STACK, MAX_DEPTH, SHALLOWER, Segment, Step, Stop, WITHIN_BUDGET,
    },
    json::{Keys, Number, Numbers, OTHER},
    pattern::{LESS_MEMORY, Macros, Mode, StackGuard, State},
    regex,
};

/// A generated check of a value.
pub type Check = fn(&mut Checker<'_>, &Value) -> Step;

/// One run over a value.
pub struct Checker<'m> {
    /// How many containers are open. After a step that frozen code calls has failed, how many were
    /// open around the fault.
    pub(crate) depth: u32,
    /// The whole document, whose size sets the limit on memory. Without it, the value in hand does.
    pub(super) root: Option<&'m Value>,
    pub(super) macros: Macros<'m>,
    pub(crate) state: State<Check>,
}

/// The length of the compact text of `value`.
#[cold]
pub(super) fn text_len(value: &Value) -> usize {
    let (mut len, mut scalar) = (0, Vec::new());
    tree::walk(value, |way, node| {
        // Each child comes with its comma, or with the closing bracket.
        len += match way.last() {
            Some((Segment::Key(key), _)) => key.len() + 4,
            element => usize::from(element.is_some()),
        };
        scalar.clear();
        if tree::has_children(node) {
            scalar.push(b'[')
        } else {
            node.write_json(&mut scalar)
        }
        len += scalar.len();
        true
    });
    len
}

impl<'m> Checker<'m> {
    #[inline]
    pub(crate) fn new(root: Option<&'m Value>, macros: Macros<'m>, mode: Mode) -> Self {
        regex::start_document();
        Self { depth: 0, root, macros, state: State::new(mode) }
    }

    #[cold]
    pub(super) fn record(&mut self, fault: Fault) -> Step {
        self.state.fault = fault;
        let goes_on =
            self.state.mode == Mode::AllFaults && self.state.notes().collected.take(fault);
        if goes_on { Ok(()) } else { Err(Stop(())) }
    }

    #[cold]
    fn record_at(&mut self, value: &Value, kind: ErrorKind, expected: &'static str) -> Step {
        self.record(Fault::new(kind, address(value), expected))
    }

    /// Ends the whole match.
    #[inline]
    pub(super) fn abort<T>(
        &mut self,
        value: &Value,
        kind: ErrorKind,
        expected: &'static str,
    ) -> Step<T> {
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
                if Number::of(number).is_some_and(|number| set.contains(number)) {
                    return Ok(());
                }
            }
        }
        self.wrong_number(value, sets, expected)
    }

    #[cold]
    fn wrong_number(&mut self, value: &Value, sets: &[Numbers], expected: &'static str) -> Step {
        self.record(Fault::number(address(value), Number::of_value(value), sets, expected))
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
        let number = Number::of_value(value);
        let fits = number.is_some_and(|it| set.contains(it) && it.is_multiple_of(digits, exponent));
        self.require(fits, value, expected)
    }

    /// Checks for a string that `test` accepts.
    #[inline]
    pub fn string_where<V: Into<Option<bool>>>(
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
    pub fn decided(&mut self, value: &Value, verdict: impl Into<Option<bool>>) -> Step<bool> {
        match verdict.into() {
            Some(answer) => Ok(answer),
            None => self.undecided(value),
        }
    }

    /// Ends the match, because a regex ran out of steps on `value` or its key.
    #[inline]
    pub fn undecided<T>(&mut self, value: &Value) -> Step<T> {
        self.abort(value, ErrorKind::RegexBudget, WITHIN_BUDGET)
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
        if self.state.memory.spend(bytes, || text_len(self.root.unwrap_or(value))) {
            return Ok(());
        }
        self.abort(value, ErrorKind::TooLarge, LESS_MEMORY)
    }

    #[inline]
    pub(crate) fn within_stack(&mut self, value: &Value, allowance: usize) -> Step {
        if self.state.stack.has_spent(allowance) {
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
