//! An automaton, laid out as the runtime's tables.

use indexmap::IndexSet;
use jsonm_parse::regex::Automaton;

use super::Wide;

/// The most states whose transitions fit in one word, at six bits each.
const MAX_SHIFT_STATES: usize = 10;

/// The largest table. It takes about three times as much as source text.
const MAX_TABLE_BYTES: usize = 32 << 10;

/// The tables of an automaton in which state 0 is dead and state 1 is the start.
#[derive(Debug, Clone)]
pub(crate) struct Dfa {
    /// The column of each ASCII character, and then of each kind in `wide`.
    pub symbols: Vec<u8>,
    pub wide: Wide,
    /// The next state for each state. The first column leads only to the dead one.
    columns: IndexSet<Vec<usize>>,
    pub accepting: Vec<bool>,
}

impl Dfa {
    /// The tables of `automaton`, unless they are too large.
    pub fn new(automaton: &Automaton) -> Option<Self> {
        // A start that is dead keeps its own number too.
        let is_kept = |&state: &usize| state == 0 || !automaton.is_dead(state);
        let live: Vec<_> = (0..automaton.state_count()).filter(is_kept).collect();
        let number = |state| live.binary_search(&state).map_or(0, |index| index + 1);

        let alphabet = automaton.alphabet();
        let mut columns = IndexSet::from([vec![0; live.len() + 1]]);
        let mut column_of = Vec::new();
        for symbol in 0..alphabet.symbol_count() {
            let targets = live.iter().map(|&state| number(automaton.row(state)[symbol]));
            let column = [0].into_iter().chain(targets).collect();
            column_of.push(u8::try_from(columns.insert_full(column).0).ok()?);
        }

        let (mut wide, mut kinds) = (Wide::default(), IndexSet::new());
        if alphabet.wide_ranges().any(|(_, _, symbol)| column_of[symbol] != 0) {
            for (first, _, symbol) in alphabet.wide_ranges() {
                wide.push(first.into(), kinds.insert_full(column_of[symbol]).0);
            }
        }
        let mut symbols: Vec<_> =
            ('\0'..='\x7f').map(|c| column_of[alphabet.symbol(c)]).chain(kinds).collect();
        let has_too_many_codes = symbols.len() > 256;
        symbols.truncate(symbols.iter().rposition(|&column| column != 0).map_or(0, |at| at + 1));

        let accepting = [false].into_iter().chain(live.iter().map(|&it| automaton.accepts(it)));
        let dfa = Self { symbols, wide, columns, accepting: accepting.collect() };
        let bytes = dfa.columns.len() * dfa.accepting.len() * dfa.state_width();
        (!has_too_many_codes && bytes <= MAX_TABLE_BYTES).then_some(dfa)
    }

    /// Whether a step can be one shift.
    pub fn can_shift(&self) -> bool {
        self.accepting.len() <= MAX_SHIFT_STATES
    }

    /// How many bytes a state takes.
    pub fn state_width(&self) -> usize {
        if self.accepting.len() <= 256 { 1 } else { 2 }
    }

    /// The columns one after another, low bytes first.
    pub fn transitions(&self) -> Vec<u8> {
        let bytes = |state: &usize| state.to_le_bytes().into_iter().take(self.state_width());
        self.columns.iter().flatten().flat_map(bytes).collect()
    }
}
