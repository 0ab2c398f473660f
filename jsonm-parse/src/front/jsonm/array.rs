//! The arrays of `.jsonm`.

use super::Parser;
use crate::{
    front::{Parsed, unit::entry},
    ir::{Array, Count, Cut, Entry, Node, NodeId},
};

impl Parser<'_> {
    /// `array = "[" [ entry { "," entry } [ "," ] ] "]" [ size ] [ "unique" ]`, after the bracket.
    pub(super) fn array(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.last_span();
        let mut entries = Vec::new();
        let mut more = !self.cursor.eat("]");
        while more {
            if self.cursor.at("*") && self.cursor.after(1).starts_with([',', ']']) {
                entries.push(self.remaining_elements()?);
                break;
            }
            entries.push(self.entry()?);
            more = self.cursor.list_continues("]")?;
        }
        let length = self.size()?;
        let is_unique = self.cursor.eat_word("unique");
        if is_unique && self.cursor.at("(") {
            let error =
                self.cursor.error(self.cursor.next_span(), "a length comes before `unique`");
            return Err(error.with_help("write `[…](1, 5) unique`"));
        }
        let array = Array { lanes: vec![entries], length, cut: Cut::Greedy, is_unique };
        Ok(self.unit.push(Node::Array(array), span))
    }

    /// A bare `*` and the end of its array.
    fn remaining_elements(&mut self) -> Parsed<Entry> {
        self.cursor.expect("*")?;
        let span = self.cursor.last_span();
        if self.cursor.list_continues("]")? {
            let error = self.cursor.error(span, "a bare `*` must be the last entry");
            return Err(error.with_help("`(*)` is one element of any kind, and `(*)*` any number"));
        }
        Ok(self.unit.any_elements(span))
    }

    /// `entry = "(" pattern ")" ( "?" | "+" | "*" | "{" count "}" ) | pattern`
    fn entry(&mut self) -> Parsed<Entry> {
        let earlier = self.bindings.len();
        let node = if self.cursor.eat("(") {
            let inner = self.parenthesized()?;
            if let Some(count) = self.repetition()? {
                self.collect_captures(earlier);
                return Ok(entry(inner, count));
            }
            self.union(Some(inner))?
        } else {
            self.pattern()?
        };
        if self.cursor.rest().starts_with(['?', '+', '*']) {
            let help = "to repeat an entry, put all of it in parentheses, as in `[(int | null)*]`";
            return Err(self.cursor.expected("`,` or `]`").with_help(help));
        }
        Ok(entry(node, Count::ONE))
    }

    fn repetition(&mut self) -> Parsed<Option<Count>> {
        if self.cursor.eat("{") { self.count("}").map(Some) } else { Ok(self.cursor.suffix()) }
    }
}
