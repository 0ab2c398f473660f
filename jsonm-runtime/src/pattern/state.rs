//! What one run of a pattern keeps, whether it is over a text or a `Value`.

use std::collections::HashMap;

use serde_json::Value;

use crate::{
    document::{Containers, repeats::KeyIndex},
    error::{ACCEPTED, ErrorKind, Fault, Stop, list::FaultList},
    pattern::{Allowance, StackGuard},
};

/// The name and value of each of JSPEC's macros. One without a value matches nothing.
pub type Macros<'m> = &'m [(&'m str, &'m Option<Value>)];

/// How a test came out: where in a text it ended, or else its fault, and how many levels below the
/// tested value that is.
pub(crate) type Outcome = Result<usize, (Fault, u32)>;

/// What is wanted of a check.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    /// Whether the value could match. The application's code is not run on recursive values, since
    /// the caller is about to build them. So a pass proves nothing, but a failure is one.
    Shape,
    /// Nobody will read the fault, so unions do not look for the branch to blame.
    Answer,
    FirstFault,
    AllFaults,
}

impl Mode {
    #[inline]
    pub fn explains(self) -> bool {
        matches!(self, Self::FirstFault | Self::AllFaults)
    }

    /// The mode of a test whose pass can only help the value to match, such as that of a branch.
    #[inline]
    pub fn of_branch(self) -> Self {
        if self == Self::Shape { self } else { Self::Answer }
    }
}

/// `Test` is the type of the side's generated checks.
pub(crate) struct State<Test> {
    /// Why the last step that failed did so.
    pub fault: Fault,
    pub mode: Mode,
    /// How many remembered checks have been started.
    pub remembered: u32,
    pub stack: StackGuard,
    pub memory: Allowance,
    pub notes: Option<Box<Notes<Option<Test>>>>,
}

/// What only some patterns need, mostly to keep the cost linear where they read a value again.
/// `Refusal` is an optional test, since a test alone has no default.
#[derive(Default)]
pub(crate) struct Notes<Refusal> {
    /// By check, place and mode.
    pub outcomes: HashMap<(usize, usize, Mode), Outcome>,
    /// By maker, place and whether it was explaining: why it failed.
    pub unmade: HashMap<(usize, usize, bool), Fault>,
    pub collected: FaultList,
    pub hashes: Hashes,
    /// Words that were made during the run, such as the application's when it refused a value.
    pub messages: Vec<String>,
    /// Within an object of groups, the last test that a member's value failed.
    pub last_refusal: Refusal,
    /// In a text, by depth: the keys of the list of members that is being filled there.
    pub key_indices: Vec<KeyIndex>,
    /// The large containers of a whole text.
    pub containers: Option<Containers>,
}

/// The hashes of one document's values. Their seed is random, so a document cannot make them collide.
#[derive(Default)]
pub(crate) struct Hashes {
    /// By the place of the array.
    pub kept: HashMap<usize, u64>,
    /// How many values have been hashed, less those inside the arrays that are kept.
    pub work: usize,
}

impl<Test> State<Test> {
    #[inline(always)]
    pub fn new(mode: Mode) -> Self {
        let (stack, memory) = (StackGuard::new(), Allowance::new());
        Self { fault: Fault::NONE, mode, remembered: 0, stack, memory, notes: None }
    }

    #[inline]
    pub fn notes(&mut self) -> &mut Notes<Option<Test>> {
        #[cold]
        #[inline(never)]
        fn empty<T: Default>() -> Box<T> {
            Box::default()
        }
        self.notes.get_or_insert_with(empty)
    }

    /// Records that the application refused the value at `place`.
    #[cold]
    pub fn refusal(&mut self, place: usize, message: String) -> Stop {
        self.fault = Fault::new(ErrorKind::Custom, place, ACCEPTED);
        if self.mode.explains() {
            self.fault.message = self.keep_message(message);
        }
        Stop(())
    }

    /// The number by which a fault refers to `message`. An equal message has the same number.
    pub fn keep_message(&mut self, message: String) -> u32 {
        let messages = &mut self.notes().messages;
        let known = messages.iter().position(|it| *it == message);
        known.unwrap_or_else(|| {
            messages.push(message);
            messages.len() - 1
        }) as u32
    }

    /// The words for the fault, if they were made during this run.
    #[cold]
    pub fn take_message(&mut self) -> Option<String> {
        self.notes.as_mut()?.messages.get_mut(self.fault.message as usize).map(std::mem::take)
    }
}
