//! Deterministic automata.
//!
//! Both kinds are made from the same tables. State 0 is the dead one and 1 is the start.
//! - `symbols` has the column of each code; a code past its end has column 0, which is all dead.
//! - `wide` has the codes beyond ASCII, in `N` ranges. With none, such text never matches.
//! - `transitions` has one column after another, each with the next state for every state.
//! - `accepting` has a `1` for each state in which a text may end, and a `0` for the others.

use super::codes::Codes;

/// The bits that a row of a [`ShiftDfa`] has for each state.
const STATE_BITS: usize = 6;

/// An automaton of up to ten states, which takes a step in one shift.
#[derive(Debug)]
pub struct ShiftDfa<const N: usize> {
    /// For each code, where each state goes. A state is the offset of its own bits.
    rows: [u64; 256],
    accepting: u64,
    codes: Codes<N>,
}

impl<const N: usize> ShiftDfa<N> {
    /// The automaton with these tables.
    pub const fn new(
        symbols: &[u8],
        wide: &'static str,
        transitions: &[u8],
        accepting: &[u8],
    ) -> Self {
        let states = accepting.len();
        let mut by_column = [0; 256];
        let mut accepted = 0;
        let mut index = 0;
        while index < transitions.len() {
            let (state, target) = (index % states, transitions[index] as usize);
            by_column[index / states] |= ((target * STATE_BITS) as u64) << (state * STATE_BITS);
            accepted |= ((accepting[state] == b'1') as u64) << (state * STATE_BITS);
            index += 1;
        }
        let mut rows = [0; 256];
        let mut code = 0;
        while code < symbols.len() {
            rows[code] = by_column[symbols[code] as usize];
            code += 1;
        }
        Self { rows, accepting: accepted, codes: Codes::new(wide) }
    }

    /// Whether it accepts `text`.
    #[inline]
    pub fn is_match(&self, text: &str) -> bool {
        // A wrapping shift reads only the low six bits of the state, so nothing needs masking.
        let step = |state: u64, code| self.rows[usize::from(code)].wrapping_shr(state as u32);
        let state = self.codes.fold(text, STATE_BITS as u64, step);
        self.accepting.wrapping_shr(state as u32) & 1 == 1
    }
}

/// An automaton whose states take `WIDTH` bytes each, low byte first.
#[derive(Debug)]
pub struct TableDfa<const N: usize, const WIDTH: usize> {
    /// Where the column of each code starts in `transitions`.
    columns: [u16; 256],
    transitions: &'static [[u8; WIDTH]],
    accepting: &'static [u8],
    codes: Codes<N>,
}

impl<const N: usize, const WIDTH: usize> TableDfa<N, WIDTH> {
    /// The automaton with these tables.
    pub const fn new(
        symbols: &[u8],
        wide: &'static str,
        transitions: &'static [u8],
        accepting: &'static [u8],
    ) -> Self {
        let mut columns = [0; 256];
        let mut code = 0;
        while code < symbols.len() {
            columns[code] = symbols[code] as u16 * accepting.len() as u16;
            code += 1;
        }
        Self { columns, transitions: transitions.as_chunks().0, accepting, codes: Codes::new(wide) }
    }

    /// Whether it accepts `text`.
    #[inline]
    pub fn is_match(&self, text: &str) -> bool {
        let step = |state: usize, code: u8| {
            // The column does not depend on the state, so a step waits for only one load.
            let column = &self.transitions[usize::from(self.columns[usize::from(code)])..];
            column[state].iter().rev().fold(0, |target, &byte| target << 8 | usize::from(byte))
        };
        self.accepting[self.codes.fold(text, 1, step)] == b'1'
    }
}
