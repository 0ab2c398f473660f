//! Schemas of arrays: `prefixItems` for the entries whose places are fixed, `items` for the rest.

use jsonm_parse::pattern::{Array, Cut, Entry};
use serde_json::Value;

use super::{
    Bias, Converter,
    build::{all_of, any_of, counted, of_type},
    loss::Loss,
};

/// The most copies of one counted entry in `prefixItems`.
const MAX_COPIES: u32 = 16;

impl Converter<'_> {
    pub fn array(&mut self, array: &Array, bias: Bias) -> Value {
        let Some(lengths) = array.possible_lengths() else { return false.into() };
        let mut entries: Vec<_> = array.lanes.iter().flatten().collect();
        entries.retain(|entry| entry.count.max != Some(0));
        let is_interleave = array.lanes.iter().filter(|lane| !lane.is_empty()).count() > 1;
        let fixed = entries.iter().take_while(|entry| !is_interleave && self.is_listable(entry));
        let mut fixed = fixed.count();
        if array.cut == Cut::Positional {
            fixed = entries.iter().take_while(|entry| entry.count.max == Some(1)).count();
        } else if fixed == entries.len() && entries.last().is_some_and(|entry| entry.count.min > 1)
        {
            fixed -= 1;
        }

        let mut schema = of_type("array");
        let mut prefix = Vec::new();
        for entry in &entries[..fixed] {
            let item = self.node(entry.node, bias);
            prefix.extend(std::iter::repeat_n(item, entry.count.min.max(1) as usize));
        }
        if !prefix.is_empty() {
            schema["prefixItems"] = prefix.into();
        }
        let rest = self.each(entries[fixed..].iter().map(|entry| &entry.node), bias);
        if rest.iter().any(|item| *item != rest[0]) {
            self.lose(if is_interleave { Loss::Interleave } else { Loss::Sequence });
        }
        if rest.iter().any(|item| *item != true) {
            // Elements that fit every entry fit any cut.
            schema["items"] = if bias == Bias::Loose { any_of(rest) } else { all_of(rest) };
        }
        schema = counted(schema, "Items", lengths);
        if array.is_unique {
            schema["uniqueItems"] = true.into();
        }
        schema
    }

    /// Only leaves are copied, since copies within copies would multiply.
    fn is_listable(&self, Entry { node, count, .. }: &Entry) -> bool {
        let is_small = || count.min <= MAX_COPIES && self.program[*node].children().is_empty();
        count.max == Some(count.min) && (count.min == 1 || is_small())
    }
}
