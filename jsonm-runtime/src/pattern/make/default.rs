//! Defaults, which are read from their text each time that one is needed.

use serde_json::Value;

use crate::{
    document::tree::address,
    error::{ErrorKind, Fault, Step, Stop},
    pattern::{Checker, LESS_MEMORY, Mode, Reader, Scan, State, checker},
};

/// Each byte of an array or an object in a default counts for at least this much. Code from earlier
/// releases does not count its lists of small items.
const LEAST_BYTES: usize = 16;

/// A generated maker of a typed value from a text.
type Read<'a, T> = fn(&mut Reader<'a, '_>) -> Step<T>;

/// What `read` makes of a default that the generator has checked, or the application's reason for
/// refusing it.
pub fn default_value<T>(json: &'static str, read: Read<'_, T>) -> Result<T, String> {
    let mut state = State::<Scan>::new(Mode::FirstFault);
    let too_large = || format!("the default {json} is refused: expected {LESS_MEMORY}");
    let made = state.read_default(0, json, read, || json.len());
    made.map_err(|_| state.take_message().unwrap_or_else(too_large))
}

impl<'a> Reader<'a, '_> {
    /// What `read` makes of the default `json`.
    #[inline(never)]
    pub fn default<T>(&mut self, json: &'static str, read: Read<'a, T>) -> Step<T> {
        self.state.read_default(self.at, json, read, || self.text.len())
    }
}

impl Checker<'_> {
    /// What `read` makes of the default `json`, for a member that the object `value` lacks.
    #[inline(never)]
    pub fn default<T>(&mut self, value: &Value, json: &'static str, read: Read<'_, T>) -> Step<T> {
        let root = self.root.unwrap_or(value);
        self.state.read_default(address(value), json, read, || checker::text_len(root))
    }
}

impl<Test> State<Test> {
    /// Reads a default at `place`, against the memory of a document whose text has `text_len` bytes.
    fn read_default<T>(
        &mut self,
        place: usize,
        json: &'static str,
        read: Read<'_, T>,
        text_len: impl Fn() -> usize,
    ) -> Step<T> {
        let mut reader = Reader::new(json, 0, &[]);
        (reader.state.mode, reader.state.memory) = (Mode::FirstFault, self.memory.lent());
        match read(&mut reader) {
            Ok(made) => {
                let least = if json.starts_with(['[', '{']) { LEAST_BYTES * json.len() } else { 0 };
                // Its strings may be copied too.
                let bytes = least.max(reader.state.memory.spent_since(self.memory) + json.len());
                if self.memory.spend(bytes, text_len) {
                    return Ok(made);
                }
            }
            Err(_) if reader.state.fault.kind != ErrorKind::TooLarge => {
                let expected = reader.state.fault.expected;
                let reason =
                    reader.state.take_message().unwrap_or_else(|| format!("expected {expected}"));
                return Err(self.refusal(place, format!("the default {json} is refused: {reason}")));
            }
            Err(_) if self.memory.ratio > 0 => {
                self.memory.add_share(text_len());
                return self.read_default(place, json, read, text_len);
            }
            Err(_) => {}
        }
        self.fault = Fault::new(ErrorKind::TooLarge, place, LESS_MEMORY);
        Err(Stop(()))
    }
}
