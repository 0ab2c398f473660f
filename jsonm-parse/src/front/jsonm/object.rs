//! The objects of `.jsonm`, and the defaults of their members.

use std::{collections::HashSet, mem};

use super::{Parser, attribute::ChosenName};
use crate::{
    Span,
    front::{Parsed, cursor::word},
    ir::{DefId, DefaultValue, Field, KeyRule, Label, Node, NodeId, Object, Origin, Presence},
    quoted,
};

/// The members of an object so far.
#[derive(Default)]
struct Members {
    /// The brace that opens it.
    brace: Span,
    /// Each `...Name`, and an object for each run of members before one.
    parts: Vec<NodeId>,
    /// The members since the last `...Name`.
    run: Object,
    /// The run's `*` member, which comes last wherever it is written.
    others: Option<KeyRule>,
    has_others: bool,
    keys: HashSet<String>,
    names: Vec<ChosenName>,
    /// The keys whose fields are named after them.
    unnamed_keys: Vec<String>,
}

impl Members {
    fn take_run(&mut self) -> Object {
        self.run.rules.extend(self.others.take());
        mem::take(&mut self.run)
    }
}

impl Parser<'_> {
    /// `object = "{" [ member { "," member } [ "," ] ] "}" [ size ]`, after the brace.
    pub(super) fn object(&mut self) -> Parsed<NodeId> {
        // Boxed, to keep the frames of this recursion small.
        let mut members = Box::<Members>::default();
        members.brace = self.cursor.last_span();
        self.list("}", |parser| parser.member(&mut members))?;
        self.finish_object(&mut members)
    }

    fn finish_object(&mut self, members: &mut Members) -> Parsed<NodeId> {
        self.refuse_collisions(&members.names, members.unnamed_keys.iter().map(String::as_str))?;
        let size = self.size()?;
        let last = Node::Object(Object { size, ..members.take_run() });
        let last = self.unit.push(last, members.brace.clone());
        if members.parts.is_empty() {
            return Ok(last);
        }
        members.parts.push(last);
        let spread =
            self.unit.push(Node::All(mem::take(&mut members.parts)), members.brace.clone());
        self.unit.spreads.push(spread);
        Ok(spread)
    }

    /// `member = [ attribute ] ( field | rule ) | "..." Name`
    fn member(&mut self, members: &mut Members) -> Parsed<()> {
        let doc = self.cursor.doc();
        let chosen = self.attribute()?;
        if let Some(chosen) = chosen.as_ref().filter(|_| self.cursor.at_any("!.")) {
            return Err(self.cursor.error(chosen.span.clone(), "this member has no field to name"));
        }
        let name = chosen.as_ref().map(|it| it.text.clone());
        let label = Label { doc: doc.or_else(|| self.cursor.doc()), name, ..Label::default() };
        members.names.extend(chosen);
        if self.cursor.at("...") {
            self.spread(members)
        } else if self.cursor.at("*") || self.at_regex() {
            self.rule(members, label)
        } else {
            self.field(members, label)
        }
    }

    fn spread(&mut self, members: &mut Members) -> Parsed<()> {
        if !self.cursor.after("...".len()).starts_with(char::is_alphabetic) {
            return Err(self.cursor.expected("a key, a regex, `*` or `}`"));
        }
        self.cursor.expect("...")?;
        let help = "`...Name` takes the members of a def, and `*: *` allows further keys";
        let name = self.def_name("the name of a def").map_err(|error| error.with_help(help))?;
        let run = members.take_run();
        if run != Object::default() {
            members.parts.push(self.unit.push(Node::Object(run), members.brace.clone()));
        }
        members.parts.push(self.unit.push(Node::Ref(DefId(0)), name));
        Ok(())
    }

    /// `field = STRING ":" pattern | STRING "?" ":" pattern [ "=" JSON ] | "!" STRING ":" "*"`
    fn field(&mut self, members: &mut Members, Label { doc, name, .. }: Label) -> Parsed<()> {
        self.refuse_member_prefix()?;
        let is_forbidden = self.cursor.eat("!");
        let what = if is_forbidden { "a key" } else { "a key, a regex, `*` or `}`" };
        let key = self.new_key(&mut members.keys, what)?;
        let written_key = self.cursor.text(self.cursor.last_span());
        let presence = match is_forbidden {
            true => Presence::Forbidden,
            false if self.cursor.eat("?") => Presence::Optional,
            false => Presence::Required,
        };
        self.cursor.expect(":")?;
        let start = self.cursor.next_span().start;
        let value = self.pattern()?;
        self.check_value(presence, written_key, start)?;
        if name.is_none() && !is_forbidden {
            members.unnamed_keys.push(key.clone());
        }
        let default = self.default_value(presence)?;
        members.run.fields.push(Field { key, presence, value, doc, name, default });
        Ok(())
    }

    /// Checks the value that runs from byte `start` to the last token.
    fn check_value(&self, presence: Presence, written_key: &str, start: usize) -> Parsed<()> {
        let span = self.cursor.since(start);
        let value = self.cursor.text(span.clone());
        if presence == Presence::Forbidden && value != "*" {
            let error = self.cursor.error(span, "a forbidden key takes no value but `*`");
            return Err(error.with_help("to forbid only some values, write `\"key\"?: !pattern`"));
        }
        self.refuse_late_question_mark(written_key, value)
    }

    /// Takes a key that is not among `keys`, and adds it to them.
    fn new_key(&mut self, keys: &mut HashSet<String>, what: &str) -> Parsed<String> {
        let key = self.cursor.key(what)?;
        if !keys.insert(key.clone()) {
            let message = format!("the key {} is named twice", quoted(&key));
            return Err(self.cursor.error_at_last(message));
        }
        Ok(key)
    }

    /// `rule = REGEX ":" pattern | "*" ":" pattern`
    fn rule(&mut self, members: &mut Members, Label { doc, name, .. }: Label) -> Parsed<()> {
        let key = if self.cursor.eat("*") { None } else { Some(self.regex()?) };
        if key.is_none() && mem::replace(&mut members.has_others, true) {
            return Err(self.cursor.error_at_last("an object can have only one `*` member"));
        }
        self.cursor.expect(":")?;
        let earlier = self.state.bindings.len();
        let rule = KeyRule { key, value: self.pattern()?, doc, name };
        self.collect_captures(earlier);
        match rule.key {
            Some(_) => members.run.rules.push(rule),
            None => members.others = Some(rule),
        }
        Ok(())
    }

    /// `[ "=" JSON ]`, after the pattern of a member. The JSON may hold comments.
    fn default_value(&mut self, presence: Presence) -> Parsed<Option<DefaultValue>> {
        if !self.cursor.eat("=") {
            return Ok(None);
        }
        if presence != Presence::Optional {
            let error = self.cursor.error_at_last("only an optional key can have a default");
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
