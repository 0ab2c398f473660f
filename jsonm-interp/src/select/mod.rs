//! Evaluates selectors on a table of the value's nodes.
//!
//! Each part of a selector is one sweep over that table, so the cost is the product of their
//! sizes, and nothing recurses on the value.

mod group;
mod operand;
mod path;
mod table;

use jsonm_parse::selector::Selector;
use serde_json::Value;

use table::Table;

/// The nodes of `value` that `selector` picks, in its order, each with its RFC 6901 pointer.
pub fn locate<'a>(selector: &Selector, value: &'a Value) -> Vec<(String, &'a Value)> {
    let table = Table::new(value);
    let selected = match selector {
        Selector::Path(steps) => path::select(&table, steps),
        Selector::Group(chains) => group::select(&table, chains),
    };
    selected.into_iter().map(|id| (table.pointer(id), table[id].value)).collect()
}
