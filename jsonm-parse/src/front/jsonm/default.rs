//! The JSON after `=` in an optional member. Like the rest of a file, it may hold comments.

use std::collections::HashSet;

use super::Parser;
use crate::{
    front::{Parsed, cursor::word},
    ir::{DefaultValue, Origin, Presence},
};

impl Parser<'_> {
    /// `[ "=" JSON ]`, after the pattern of a member.
    pub(super) fn default_value(&mut self, presence: Presence) -> Parsed<Option<DefaultValue>> {
        if !self.cursor.eat("=") {
            return Ok(None);
        }
        if presence != Presence::Optional {
            let message = "only an optional key can have a default";
            let error = self.cursor.error_at_last(message);
            return Err(error.with_help("write `\"key\"?: pattern = value`"));
        }
        let (start, first) = (self.cursor.next_span().start, self.cursor.tokens.len());
        self.json()?;
        let tokens = self.cursor.tokens_from(first);
        let is_trailing_comma = |index| matches!(tokens[index..], [",", "]" | "}", ..]);
        let kept = (0..tokens.len()).filter(|&index| !is_trailing_comma(index));
        let origin = Origin { source: self.cursor.source.clone(), span: self.cursor.since(start) };
        Ok(Some(DefaultValue { json: kept.map(|index| tokens[index]).collect(), origin }))
    }

    /// Takes one JSON value.
    fn json(&mut self) -> Parsed<()> {
        if self.cursor.at("[") {
            self.deeper(|parser| parser.list("]", Self::json))?;
        } else if self.cursor.at("{") {
            let mut keys = HashSet::new();
            self.deeper(|parser| parser.list("}", |parser| parser.json_member(&mut keys)))?;
        } else if self.cursor.at("\"") {
            self.cursor.string()?;
        } else if matches!(self.cursor.peek(word), Some("null" | "true" | "false")) {
            self.cursor.take(word);
        } else if self.cursor.numeral()?.is_none() {
            let help = "a default is JSON, such as `0`, `\"text\"`, `null` or `[]`";
            return Err(self.cursor.expected("a JSON value").with_help(help));
        }
        Ok(())
    }

    fn json_member(&mut self, keys: &mut HashSet<String>) -> Parsed<()> {
        self.new_key(keys, "a key")?;
        self.cursor.expect(":")?;
        self.json()
    }
}
