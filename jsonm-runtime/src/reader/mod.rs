//! The cursor with which generated code walks a text.
//!
//! Each step starts at the first byte of a value and, if it succeeds, ends just after it. A step
//! that fails leaves the cursor anywhere, and its [`Fault`] in the reader. The common case of each
//! step is inlined into generated code; the rest stays out of line.

mod array;
mod branch;
mod number;
mod object;
mod skip;
mod space;
mod string;
mod tree;
mod vet;

use std::{collections::HashMap, ops::Range};

pub use self::{string::has_length, tree::parse_value};
use crate::{
    Error, ErrorKind,
    containers::Containers,
    fault::{Fault, LESS_STACK, MAX_DEPTH, SHALLOWER, StackGuard, Step, Stop},
    input,
    kind::Kind,
    macros::{self, Macros},
    scan::{self, Scanned, window},
};

/// A generated check of the value at the cursor.
pub type Scan = fn(&mut Reader<'_, '_>) -> Step;

/// A position in a text that is known to be UTF-8.
pub struct Reader<'a, 'm> {
    pub(crate) text: &'a str,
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
    stack: StackGuard,
    macros: Macros<'m>,
    notes: Option<Box<Notes>>,
}

/// What keeps the cost linear for patterns that read a value more than once.
#[derive(Default)]
struct Notes {
    /// By check and position: where it ended, or its fault and depth.
    outcomes: HashMap<(usize, usize), Result<usize, (Fault, u32)>>,
    /// The large containers of the whole text.
    containers: Option<Containers>,
    /// A span that is known to be valid and to repeat no key.
    vetted: Range<usize>,
}

/// Whether `json` is one valid value that passes `scan`.
#[inline]
pub fn is_match_slice(json: &[u8], macros: Macros<'_>, scan: Scan) -> bool {
    run(json, macros, scan).is_ok()
}

/// The same, with the reason for a refusal.
#[inline]
pub fn validate_slice(json: &[u8], macros: Macros<'_>, scan: Scan) -> Result<(), Error> {
    run(json, macros, scan).map_err(|fault| explain(json, fault))
}

/// What `read` makes of `json`. The error comes from `scan`, so that it is that of
/// [`validate_slice`] and `read` need not carry the words.
#[inline]
pub fn from_slice<'a, T>(
    json: &'a [u8],
    macros: Macros<'_>,
    scan: Scan,
    read: fn(&mut Reader<'a, '_>) -> Step<T>,
) -> Result<T, Error> {
    run(json, macros, read).map_err(|fault| explain_again(json, macros, scan, fault))
}

#[inline(always)]
pub(crate) fn run<'a, 'm, T>(
    json: &'a [u8],
    macros: Macros<'m>,
    read: impl FnOnce(&mut Reader<'a, 'm>) -> Step<T>,
) -> Scanned<T> {
    let (text, at) = input::open(json)?;
    let mut reader = Reader {
        text,
        at,
        depth: 0,
        fault: Fault::NONE,
        key: 0,
        skipped: 0,
        patience: skip::PATIENCE,
        indents: space::Indents::default(),
        stack: StackGuard::new(),
        macros,
        notes: None,
    };
    let value = read(&mut reader).map_err(|_| reader.fault)?;
    input::close(json, reader.at)?;
    Ok(value)
}

#[cold]
fn explain_again(json: &[u8], macros: Macros<'_>, scan: Scan, fault: Fault) -> Error {
    explain(json, run(json, macros, scan).err().unwrap_or(fault))
}

/// A check does not tell a wrong value from a malformed one, so that is looked into here.
#[cold]
pub(crate) fn explain(json: &[u8], fault: Fault) -> Error {
    let malformed = match fault.kind {
        ErrorKind::Mismatch | ErrorKind::UnexpectedKey => {
            scan::skip::value_end(json, fault.place, MAX_DEPTH).err()
        }
        _ => None,
    };
    input::explain(json, malformed.filter(|it| it.kind == ErrorKind::Syntax).unwrap_or(fault))
}

impl<'a> Reader<'a, '_> {
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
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
        if self.peek() != bracket {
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
    pub fn guard_stack(&mut self) -> Step {
        if self.stack.is_spent() { self.fail_here(ErrorKind::TooDeep, LESS_STACK) } else { Ok(()) }
    }

    /// The type of the value at the cursor, going by its first byte.
    #[inline]
    pub fn kind(&self) -> Kind {
        Kind::starting_with(self.peek())
    }

    /// Passes `null`, if that is at the cursor.
    #[inline]
    pub fn take_null(&mut self) -> bool {
        let is_null = window(self.bytes(), self.at) == Some(b"null");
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
        let is_false = usize::from(self.peek() == b'f');
        let word = [b"true", b"alse"][is_false];
        if window(self.bytes(), self.at + is_false) != Some(word) {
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
            && macros::equal(wanted, &self.value()?)
        {
            return Ok(());
        }
        self.at = start;
        self.mismatch(expected)
    }
}
