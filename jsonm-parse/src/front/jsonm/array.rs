//! The arrays of `.jsonm`.

use super::Parser;
use crate::{
    front::Parsed,
    ir::{Array, Count, Cut, Entry, Node},
};

impl Parser<'_> {
    /// `array = "[" [ entry { "," entry } [ "," ] ] "]" [ size ] [ "unique" ]`, after the bracket.
    pub(super) fn array(&mut self) -> Parsed<Node> {
        let lanes = vec![self.list("]", Self::entry)?];
        let length = self.size()?;
        let is_unique = self.cursor.eat_word("unique");
        if is_unique && self.cursor.at("(") {
            let error = self.cursor.error_at_next("a length comes before `unique`");
            return Err(error.with_help("write `[…](1, 5) unique`"));
        }
        Ok(Node::Array(Array { lanes, length, cut: Cut::Greedy, is_unique }))
    }

    /// `entry = "(" pattern ")" ( "?" | "+" | "*" | "{" count "}" ) | pattern | "*"`
    fn entry(&mut self) -> Parsed<Entry> {
        if self.cursor.at("*") && self.cursor.after(1).starts_with([',', ']']) {
            return self.remaining_elements();
        }
        let earlier = self.state.bindings.len();
        let node = if self.cursor.eat("(") {
            let inner = self.parenthesized()?;
            if let Some(count) = self.repetition()? {
                self.collect_captures(earlier);
                return Ok(Entry::new(inner, count));
            }
            self.union(Some(inner))?
        } else {
            self.pattern()?
        };
        if self.cursor.at_any("?+*") {
            let help = "to repeat an entry, put all of it in parentheses, as in `[(int | null)*]`";
            return Err(self.cursor.expected("`,` or `]`").with_help(help));
        }
        Ok(Entry::new(node, Count::ONE))
    }

    /// A bare `*`, which ends its array.
    fn remaining_elements(&mut self) -> Parsed<Entry> {
        self.cursor.expect("*")?;
        if self.cursor.at(",") && !self.cursor.after(1).starts_with(']') {
            let error = self.cursor.error_at_last("a bare `*` must be the last entry");
            return Err(error.with_help("`(*)` is one element of any kind, and `(*)*` any number"));
        }
        Ok(self.unit.any_elements(self.cursor.last_span()))
    }

    fn repetition(&mut self) -> Parsed<Option<Count>> {
        if self.cursor.eat("{") { self.count("}").map(Some) } else { Ok(self.cursor.suffix()) }
    }
}
