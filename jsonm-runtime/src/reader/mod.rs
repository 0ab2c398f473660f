//! The cursor with which generated code walks a text.
//!
//! Each step starts at the first byte of a value and, if it succeeds, ends just after it. A step
//! that fails leaves the cursor anywhere, and its [`Fault`] in the reader. The common case of each
//! step is inlined into generated code; the rest stays out of line.

mod all_faults;
mod array;
mod branch;
mod collection;
mod custom;
mod default;
mod entry;
mod examine;
mod first_release;
mod key;
mod number;
mod object;
mod skip;
mod space;
mod string;
mod table;
mod tree;
mod union;
mod vet;

use std::collections::HashMap;

pub use self::{
    all_faults::{all_errors_slice, errors_slice},
    default::default_value,
    entry::{from_slice, is_match_slice, validate_slice},
    string::has_length,
    tree::parse_value,
};
pub(crate) use self::{
    default::{Unfilled, read_default},
    entry::{explain, run},
};
use crate::{
    ErrorKind,
    containers::Containers,
    fault::{Fault, LESS_STACK, MAX_DEPTH, Mode, SHALLOWER, StackGuard, Step, Stop},
    fault_list::FaultList,
    kind::Kind,
    macros::{self, Macros},
    memory::{Allowance, LESS_MEMORY},
    repeats::KeyIndex,
    scan::{self, Ahead, Padded, Scanned},
    unique::Hashes,
};

/// A generated check of the value at the cursor.
pub type Scan = fn(&mut Reader<'_, '_>) -> Step;

/// A position in a text that is known to be UTF-8.
pub struct Reader<'a, 'm> {
    pub(crate) text: &'a str,
    padded: Padded<'a>,
    pub(crate) at: usize,
    /// How many containers are open. After a failure, how many were open around the fault.
    pub(crate) depth: u32,
    pub(crate) fault: Fault,
    /// Where the last key that was looked up opens.
    key: usize,
    /// How many bytes have been skipped, counting again those that were skipped again.
    skipped: usize,
    /// How many unnamed members to pass one by one before skipping by blocks.
    patience: u8,
    indents: space::Indents,
    vetted: vet::Vetted<'a>,
    /// How often [`Reader::remembered`] has been called.
    remembered: u32,
    mode: Mode,
    stack: StackGuard,
    pub(crate) memory: Allowance,
    macros: Macros<'m>,
    notes: Option<Box<Notes>>,
}

type Outcome = Result<usize, (Fault, u32)>;

/// What only some patterns need, mostly to keep the cost linear where they read a value again.
#[derive(Default)]
struct Notes {
    /// By check, position and mode: where it ended, or its fault and depth.
    outcomes: HashMap<(usize, usize, Mode), Outcome>,
    /// By maker, position and whether it was explaining: why it failed.
    unmade: HashMap<(usize, usize, bool), Fault>,
    collected: FaultList,
    hashes: Hashes,
    /// By depth, the keys of the list of members that is being filled there.
    key_indices: HashMap<u32, KeyIndex>,
    /// What the application's code said when it refused values.
    messages: Vec<String>,
    /// Within [`Reader::grouped`], the last test that a member's value failed.
    last_refusal: Option<Scan>,
    /// The large containers of the whole text.
    containers: Option<Containers>,
}

impl<'a, 'm> Reader<'a, 'm> {
    #[inline(always)]
    fn new(text: &'a str, at: usize, macros: Macros<'m>) -> Self {
        Self {
            text,
            padded: Padded::new(text),
            at,
            depth: 0,
            fault: Fault::NONE,
            key: 0,
            skipped: 0,
            patience: skip::PATIENCE,
            indents: space::Indents::default(),
            vetted: vet::Vetted::default(),
            remembered: 0,
            mode: Mode::Answer,
            stack: StackGuard::new(),
            memory: Allowance::new(),
            macros,
            notes: None,
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    /// The bytes from the cursor on, with zeros past the end of the text.
    #[inline(always)]
    fn ahead(&self) -> &Ahead {
        self.padded.ahead(self.at)
    }

    #[inline(always)]
    pub(crate) fn peek(&self) -> u8 {
        scan::byte(self.bytes(), self.at)
    }

    #[inline(always)]
    pub(crate) fn fail<T>(&mut self, fault: Fault) -> Step<T> {
        self.record(fault);
        Err(Stop(()))
    }

    #[cold]
    fn record(&mut self, fault: Fault) {
        self.fault = fault;
    }

    /// Out of line, so that a failing branch of generated code is one short call.
    #[cold]
    fn record_here(&mut self, kind: ErrorKind, expected: &'static str) {
        self.fault = Fault::new(kind, self.at, expected);
    }

    #[inline(always)]
    pub(crate) fn fail_here<T>(&mut self, kind: ErrorKind, expected: &'static str) -> Step<T> {
        self.record_here(kind, expected);
        Err(Stop(()))
    }

    #[inline(always)]
    pub(crate) fn scanned<T>(&mut self, scanned: Scanned<T>) -> Step<T> {
        scanned.or_else(|fault| self.fail(fault))
    }

    fn notes(&mut self) -> &mut Notes {
        self.notes.get_or_insert_default()
    }

    /// Goes into the container at the cursor, which must start with `bracket`.
    #[inline(always)]
    fn enter(&mut self, bracket: u8, expected: &'static str) -> Step {
        if self.ahead()[0] != bracket {
            return self.mismatch(expected);
        }
        if self.depth == MAX_DEPTH {
            return self.fail_here(ErrorKind::TooDeep, SHALLOWER);
        }
        self.depth += 1;
        Ok(())
    }

    /// Refuses the value at the cursor.
    #[inline]
    pub fn mismatch<T>(&mut self, expected: &'static str) -> Step<T> {
        self.fail_here(ErrorKind::Mismatch, expected)
    }

    /// Refuses it, where one of a few fixed values was expected.
    #[inline]
    fn wrong_literal<T>(&mut self, expected: &'static str) -> Step<T> {
        self.fail(Fault::literal(self.at, expected))
    }

    /// Fails with no reason, for a typed reader: [`from_slice`] finds the reason.
    #[inline]
    pub fn stop<T>(&mut self) -> Step<T> {
        Err(Stop(()))
    }

    /// Fails if recursion has used up the stack allowance.
    #[inline]
    pub fn watch_stack(&mut self) -> Step {
        self.within_stack(StackGuard::ALLOWANCE)
    }

    #[inline]
    fn within_stack(&mut self, allowance: usize) -> Step {
        if self.stack.has_spent(allowance) {
            self.fail_here(ErrorKind::TooDeep, LESS_STACK)
        } else {
            Ok(())
        }
    }

    /// Counts `bytes` of the typed value against its allowance.
    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) -> Step {
        let len = self.text.len();
        if self.memory.spend(bytes, || len) {
            Ok(())
        } else {
            self.fail_here(ErrorKind::TooLarge, LESS_MEMORY)
        }
    }

    /// The type of the value at the cursor, going by its first byte.
    #[inline]
    pub fn kind(&self) -> Kind {
        Kind::starting_with(self.peek())
    }

    /// Passes `null`, if that is at the cursor.
    #[inline]
    pub fn take_null(&mut self) -> bool {
        let is_null = self.ahead().starts_with(b"null");
        if is_null {
            self.at += 4;
        }
        is_null
    }

    /// Reads `null`.
    #[inline]
    pub fn null(&mut self, expected: &'static str) -> Step {
        if self.take_null() { Ok(()) } else { self.mismatch(expected) }
    }

    /// Reads a boolean.
    #[inline]
    pub fn boolean(&mut self, expected: &'static str) -> Step<bool> {
        // Which of the two it is cannot be predicted, so it must not decide a branch.
        let ahead = self.ahead();
        let is_false = usize::from(ahead[0] == b'f');
        if ahead[is_false..].first_chunk() != Some([b"true", b"alse"][is_false]) {
            return self.mismatch(expected);
        }
        self.at += 4 + is_false;
        Ok(is_false == 0)
    }

    /// Reads the boolean `wanted`.
    #[inline]
    pub fn exactly(&mut self, wanted: bool, expected: &'static str) -> Step {
        let start = self.at;
        if self.boolean(expected).is_ok_and(|found| found == wanted) {
            return Ok(());
        }
        self.at = start;
        self.wrong_literal(expected)
    }

    /// Reads a value equal to that of the macro `name`.
    pub fn equal_to_macro(&mut self, name: &str, expected: &'static str) -> Step {
        let start = self.at;
        if let Some(wanted) = macros::get(self.macros, name)
            && Kind::of(wanted) == self.kind()
            && macros::equal(wanted, &self.uncounted_value()?)
        {
            return Ok(());
        }
        self.at = start;
        self.mismatch(expected)
    }
}
