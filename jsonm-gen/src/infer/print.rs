//! Writes a model as a `.jsonm` file.

use indexmap::IndexMap;
use serde_json::Value;

use super::{
    model::{Id, List, Model, Record, Shape},
    names,
};
use crate::console::escaped;

const WIDTH: usize = 100;
const INDENT: usize = 2;

/// The most members of an object that is written on one line.
const MAX_INLINE_MEMBERS: usize = 4;

/// How many arrays of two or three numbers it takes to believe that the length is fixed.
const MIN_TUPLES: u64 = 8;

/// The root's pattern comes last, after its defs.
pub fn pattern(model: &Model, root: &Shape) -> String {
    let printer = Printer { model, names: names::defs(model, root) };
    let mut text = String::new();
    for (&id, name) in &printer.names {
        let head = format!("def {name} = ");
        text += &format!("{head}{};\n\n", printer.record(&model[id], At::default().after(&head)));
    }
    text + &printer.shape(root, At::default()) + "\n"
}

struct Printer<'a> {
    model: &'a Model,
    names: IndexMap<Id, String>,
}

/// Where on its line a piece of text starts.
#[derive(Default, Clone, Copy)]
struct At {
    indent: usize,
    column: usize,
}

impl At {
    fn after(self, text: &str) -> Self {
        Self { column: self.column + text.chars().count(), ..self }
    }

    fn next_line(self) -> Self {
        Self { indent: self.indent + INDENT, column: self.indent + INDENT }
    }

    /// Leaves room for what may close the line, such as `)*] | null,`.
    fn fits(self, text: &str) -> bool {
        !text.contains('\n') && self.after(text).column + 11 <= WIDTH
    }

    fn line_break(self) -> String {
        format!("\n{}", " ".repeat(self.indent))
    }
}

impl Printer<'_> {
    fn shape(&self, shape: &Shape, at: At) -> String {
        let objects = self.model.objects(shape).into_iter().map(|id| match self.names.get(&id) {
            Some(name) => name.clone(),
            None => self.record(&self.model[id], at),
        });
        let choices = objects
            .chain(shape.list.iter().map(|list| self.list(list, at)))
            .chain(shape.scalars.words().map(str::to_owned))
            .chain(shape.scalars.null.then(|| "null".to_owned()));
        union(choices, at)
    }

    fn list(&self, list: &List, at: At) -> String {
        let items = self.shape(&list.items, at.after("[("));
        match (list.length, items.as_str()) {
            (_, "") => "[*]".to_owned(),
            (Some(length @ 2..=3), "int" | "integer" | "number") if list.count >= MIN_TUPLES => {
                format!("[{}]", vec![items; length].join(", "))
            }
            _ => format!("[({items})*]"),
        }
    }

    fn record(&self, record: &Record, at: At) -> String {
        let inner = at.next_line();
        let tag = record.tag.as_ref().filter(|_| record.is_variant);
        let mut members = Vec::new();
        for (key, field) in &record.fields {
            let optional = if field.count < record.count { "?" } else { "" };
            let head = format!("{}{optional}: ", literal(&key.as_str().into()));
            let value = match tag.filter(|tag| tag.key == *key) {
                Some(tag) => union(tag.values.iter().map(literal), inner.after(&head)),
                None => self.shape(&field.shape, inner.after(&head)),
            };
            members.push(head + &value);
        }
        if let Some(entries) = &record.entries {
            let head = if entries.has_text_keys { "*: " } else { "/[0-9]+/: " };
            members.push(head.to_owned() + &self.shape(&entries.values, inner.after(head)));
        }
        // An object that was always empty says nothing about what it may hold.
        if members.is_empty() {
            members.push("*: *".to_owned());
        }
        let line = format!("{{ {} }}", members.join(", "));
        if members.len() <= MAX_INLINE_MEMBERS && at.fits(&line) {
            return line;
        }
        let indent = inner.line_break();
        format!("{{{indent}{}{}}}", members.join(&format!(",{indent}")), at.line_break())
    }
}

/// Joins `choices` with `|`, and starts a new line where one is full.
fn union(choices: impl Iterator<Item = String>, mut at: At) -> String {
    let continued = at.next_line();
    let mut text = String::new();
    for choice in choices {
        let first_line = choice.lines().next().unwrap_or_default();
        let mut piece = if text.is_empty() { String::new() } else { " | ".to_owned() };
        if !text.is_empty() && choice != "null" && !at.after(&piece).fits(first_line) {
            piece = continued.line_break() + "| ";
        }
        piece += &choice;
        at = match piece.rsplit_once('\n') {
            Some((_, last_line)) => At::default().after(last_line),
            None => at.after(&piece),
        };
        text += &piece;
    }
    text
}

fn literal(value: &Value) -> String {
    escaped(&value.to_string()).into_owned()
}
