//! The JSON after `=` in an optional member. Like the rest of a file, it may hold comments.

use std::collections::HashSet;

use super::Parser;
use crate::{
    front::{Parsed, cursor::word},
    ir::{DefaultValue, Presence},
};

impl Parser<'_> {
    /// `[ "=" JSON ]`, after the pattern of a member.
    pub(super) fn default_value(&mut self, presence: Presence) -> Parsed<Option<DefaultValue>> {
        if !self.cursor.eat("=") {
            return Ok(None);
        }
        if presence != Presence::Optional {
            let message = "only an optional key can have a default";
            let error = self.cursor.error(self.cursor.last_span(), message);
            return Err(error.with_help("write `\"key\"?: pattern = value`"));
        }
        let start = self.cursor.next_span().start;
        let mut json = String::new();
        self.json(&mut json)?;
        Ok(Some(DefaultValue {
            json,
            origin: self.cursor.origin(start..self.cursor.last_span().end),
        }))
    }

    /// Takes one JSON value, and appends it to `out` with no white space.
    fn json(&mut self, out: &mut String) -> Parsed<()> {
        if self.cursor.eat("[") {
            return self.json_container("]", out);
        } else if self.cursor.eat("{") {
            return self.json_container("}", out);
        } else if self.cursor.at("\"") {
            self.cursor.string()?;
        } else if matches!(self.cursor.peek(word), Some("null" | "true" | "false")) {
            self.cursor.take(word);
        } else if self.cursor.numeral()?.is_none() {
            let help = "a default is JSON, such as `0`, `\"text\"`, `null` or `[]`";
            return Err(self.cursor.expected("a JSON value").with_help(help));
        }
        self.copy_last_token(out);
        Ok(())
    }

    fn json_container(&mut self, close: &str, out: &mut String) -> Parsed<()> {
        self.cursor.descend()?;
        self.copy_last_token(out);
        let mut keys = HashSet::new();
        let mut more = !self.cursor.eat(close);
        while more {
            if close == "}" {
                self.new_key(&mut keys, "a key")?;
                self.copy_last_token(out);
                self.cursor.expect(":")?;
                out.push(':');
            }
            self.json(out)?;
            more = self.cursor.list_continues(close)?;
            out.extend(more.then_some(','));
        }
        out.push_str(close);
        self.cursor.ascend(1);
        Ok(())
    }

    fn copy_last_token(&self, out: &mut String) {
        out.push_str(self.cursor.text(self.cursor.last_span()));
    }
}
