//! Objects and arrays of `.jsonm`. Each rule starts after its opening bracket.

use std::collections::HashSet;

use super::Parser;
use crate::{
    front::{
        Parsed,
        unit::{entry, greedy_array},
    },
    pattern::{Count, Entry, Field, KeyRule, Node, NodeId, Object, Presence},
    quoted,
};

/// The members of an object so far.
#[derive(Default)]
struct Members {
    object: Object,
    keys: HashSet<String>,
    /// The `*` member, which comes last wherever it is written.
    others: Option<KeyRule>,
}

impl Parser<'_> {
    /// `object = "{" [ member { "," member } [ "," ] ] "}"`
    pub(super) fn object(&mut self) -> Parsed<NodeId> {
        let span = self.cursor.last_span();
        let mut members = Members::default();
        let mut more = !self.cursor.eat("}");
        while more {
            if self.cursor.at("*") || self.at_regex() {
                self.rule(&mut members)?;
            } else {
                self.field(&mut members)?;
            }
            more = self.cursor.list_continues("}")?;
        }
        members.object.rules.extend(members.others);
        Ok(self.unit.push(Node::Object(members.object), span))
    }

    /// `member = STRING [ "?" ] ":" pattern | "!" STRING ":" "*" | …`
    fn field(&mut self, members: &mut Members) -> Parsed<()> {
        let doc = self.cursor.doc();
        let (key, presence) = self.key(&mut members.keys)?;
        self.cursor.expect(":")?;
        let start = self.cursor.next_span().start;
        let value = self.pattern()?;
        let span = start..self.cursor.last_span().end;
        if presence == Presence::Forbidden && self.cursor.text(span.clone()) != "*" {
            let error = self.cursor.error(span, "a forbidden key takes no value but `*`");
            return Err(error.with_help("to forbid only some values, write `\"key\"?: !pattern`"));
        }
        members.object.fields.push(Field { doc, ..Field::new(key, presence, value) });
        Ok(())
    }

    fn key(&mut self, keys: &mut HashSet<String>) -> Parsed<(String, Presence)> {
        let forbidden = self.cursor.eat("!");
        if !self.cursor.at("\"") {
            let what = if forbidden { "a key" } else { "a key, a regex, `*` or `}`" };
            return Err(self.cursor.expected_key(what));
        }
        let key = self.cursor.string()?;
        if !keys.insert(key.clone()) {
            let message = format!("the key {} is named twice", quoted(&key));
            return Err(self.cursor.error(self.cursor.last_span(), message));
        }
        let presence = match forbidden {
            true => Presence::Forbidden,
            false if self.cursor.eat("?") => Presence::Optional,
            false => Presence::Required,
        };
        Ok((key, presence))
    }

    /// `member = … | REGEX ":" pattern | "*" ":" pattern`
    fn rule(&mut self, members: &mut Members) -> Parsed<()> {
        let doc = self.cursor.doc();
        let key = if self.cursor.eat("*") { None } else { Some(self.regex()?) };
        if key.is_none() && members.others.is_some() {
            let message = "an object can have only one `*` member";
            return Err(self.cursor.error(self.cursor.last_span(), message));
        }
        self.cursor.expect(":")?;
        let earlier = self.bindings.len();
        let rule = KeyRule { key, value: self.pattern()?, doc, name: None };
        self.collect_captures(earlier);
        match rule.key {
            Some(_) => members.object.rules.push(rule),
            None => members.others = Some(rule),
        }
        Ok(())
    }

    /// `array = "[" [ entry { "," entry } [ "," ] ] "]"`, and its size.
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
        Ok(self.unit.push(greedy_array(entries, length), span))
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
            self.operators(inner)?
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
