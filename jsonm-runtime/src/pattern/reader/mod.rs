//! The cursor with which generated code walks a text.
//!
//! Each step starts at the first byte of a value and, if it succeeds, ends just after it. A step
//! that fails leaves the cursor anywhere, and its [`Fault`] in the reader. The common case of each
//! step is inlined into generated code; the rest stays out of line.

mod array;
mod collect;
pub(crate) mod entry;
mod key;
mod number;
mod object;
mod skip;
mod space;
pub(crate) mod string;
pub(crate) mod tree;
mod vet;

pub(super) use self::{array::List, object::Object};
use crate::{
    error::{ErrorKind, Fault, LESS_STACK, MAX_DEPTH, SHALLOWER, Step, Stop},
    json::Kind,
    pattern::{LESS_MEMORY, Macros, Mode, StackGuard, State},
    scan::{self, Ahead, Padded, Scanned},
};

/// A generated check of the value at the cursor.
pub type Scan = fn(&mut Reader<'_, '_>) -> Step;

/// A position in a text that is known to be UTF-8.
pub struct Reader<'a, 'm> {
    pub(crate) text: &'a str,
    pub(super) padded: Padded<'a>,
    pub(crate) at: usize,
    /// How many containers are open. After a failure, how many were open around the fault.
    pub(crate) depth: u32,
    /// Where the last key that was looked up opens.
    pub(super) key: usize,
    /// How many bytes have been skipped, counting again those that were skipped again.
    skipped: usize,
    /// How many unnamed members to pass one by one before skipping by blocks.
    patience: u8,
    /// By depth, how many spaces the last line started with.
    indents: [u8; 32],
    vetted: vet::Vetted<'a>,
    pub(super) macros: Macros<'m>,
    pub(crate) state: State<Scan>,
}

impl<'a, 'm> Reader<'a, 'm> {
    #[inline(always)]
    pub(super) fn new(text: &'a str, at: usize, macros: Macros<'m>) -> Self {
        Self {
            text,
            padded: Padded::new(text),
            at,
            depth: 0,
            key: 0,
            skipped: 0,
            patience: skip::PATIENCE,
            indents: [0; 32],
            vetted: vet::Vetted::default(),
            macros,
            state: State::new(Mode::Answer),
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
        self.state.fault = fault;
    }

    /// Out of line, so that a failing branch of generated code is one short call.
    #[cold]
    fn record_here(&mut self, kind: ErrorKind, expected: &'static str) {
        self.state.fault = Fault::new(kind, self.at, expected);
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

    /// Goes into the container at the cursor, which must start with `bracket`.
    #[inline(always)]
    pub(super) fn enter(&mut self, bracket: u8, expected: &'static str) -> Step {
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

    /// Fails with no reason, for a typed reader: `from_slice` finds the reason.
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
    pub(crate) fn within_stack(&mut self, allowance: usize) -> Step {
        if self.state.stack.has_spent(allowance) {
            self.fail_here(ErrorKind::TooDeep, LESS_STACK)
        } else {
            Ok(())
        }
    }

    /// Counts `bytes` of the typed value against its allowance.
    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) -> Step {
        let len = self.text.len();
        if self.state.memory.spend(bytes, || len) {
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
        self.fail(Fault::literal(start, expected))
    }
}
