//! Writes a model as the text of a `.jsonm` file, which is still to be formatted.

use indexmap::{IndexMap, IndexSet};
use serde_json::Value;

use super::{
    Openness,
    model::Model,
    names,
    shape::{Field, Id, List, Record, Shape},
};
use crate::console::escaped;

/// How many arrays of two or three numbers it takes to believe that the length is fixed.
const MIN_TUPLES: u64 = 8;

/// With this many samples of an object, a key that two of them have is no sign of more keys.
const WELL_SAMPLED: u32 = 20;

/// The root's pattern comes last, after its defs.
pub fn pattern(model: &Model, root: &Shape, openness: Openness) -> String {
    let printer = Printer { model, names: names::defs(model, root), openness };
    let mut text = String::new();
    for (&id, name) in &printer.names {
        text += &format!("def {name} = {};\n\n", printer.record(&model[id]));
    }
    text + &printer.commented(root)
}

struct Printer<'a> {
    model: &'a Model,
    names: IndexMap<Id, String>,
    openness: Openness,
}

/// The values, such as `null` and `[]`, that were all there was to see somewhere in a member.
type Blanks = IndexSet<&'static str>;

impl Printer<'_> {
    /// The pattern of `shape`, with a comment if some of it is unknown.
    fn commented(&self, shape: &Shape) -> String {
        let mut blanks = Blanks::new();
        let pattern = self.shape(shape, &mut blanks);
        if blanks.is_empty() {
            return pattern;
        }
        format!("{pattern} // seen only as {}\n", Vec::from_iter(blanks).join(" or "))
    }

    fn shape(&self, shape: &Shape, blanks: &mut Blanks) -> String {
        if shape.kinds() == 0 {
            blanks.insert("null");
            return "*".to_owned();
        }
        let mut choices = Vec::new();
        for id in self.model.objects(shape) {
            let record = &self.model[id];
            if record.members().next().is_none() {
                blanks.insert("{}");
                choices.push("{ *: * }".to_owned());
            } else {
                choices.push(self.names.get(&id).cloned().unwrap_or_else(|| self.record(record)));
            }
        }
        choices.extend(shape.list.iter().map(|list| self.list(list, blanks)));
        let is_rare = self.model.is_rare(shape.samples);
        choices.extend(shape.scalars.keywords(is_rare).map(str::to_owned));
        choices.extend(shape.scalars.null.then(|| "null".to_owned()));
        choices.join(" | ")
    }

    fn list(&self, list: &List, blanks: &mut Blanks) -> String {
        let [items] = &list.items[..] else {
            let entry = |item| Some(self.shape(item, blanks)).filter(|it| it != "*");
            let entries = list.items.iter().map(entry).map(|it| it.unwrap_or("(*)".to_owned()));
            return format!("[{}]", Vec::from_iter(entries).join(", "));
        };
        if list.length == Some(0) {
            blanks.insert("[]");
            return "[*]".to_owned();
        }
        let is_trusted = list.count >= MIN_TUPLES && !self.model.is_rare(items.samples);
        let item = self.shape(items, blanks);
        match (list.length, item.as_str()) {
            (_, "*") => "[*]".to_owned(),
            (Some(length @ 2..=3), "int" | "integer" | "number") if is_trusted => {
                format!("[{}]", vec![item; length].join(", "))
            }
            _ => format!("[({item})*]"),
        }
    }

    fn record(&self, record: &Record) -> String {
        let mut members = Vec::from_iter(record.fields.iter().map(|it| self.field(record, it)));
        match &record.entries {
            Some(entries) => {
                let takes_any_key = entries.has_text_keys || self.openness == Openness::Open;
                let key = if takes_any_key { "*" } else { "/[0-9]+/" };
                members.push(format!("{key}: {}", self.commented(&entries.values)));
            }
            None if self.is_open(record) => members.push("*: *".to_owned()),
            None => {}
        }
        format!("{{ {} }}", members.join(", "))
    }

    fn field(&self, record: &Record, (key, field): (&String, &Field)) -> String {
        let written = literal(&key.as_str().into());
        if let Some(tag) = record.tag.as_ref().filter(|tag| record.is_variant && tag.key == *key) {
            let values = Vec::from_iter(tag.values.iter().map(literal));
            return format!("{written}: {}", values.join(" | "));
        }
        // That a few objects all had a key says little about the next.
        let is_optional = field.count < record.count || self.model.is_rare(record.samples);
        let mark = if is_optional { "?" } else { "" };
        format!("{written}{mark}: {}", self.commented(&field.shape))
    }

    /// A key that was hardly seen is a sign of others that were not seen at all.
    fn is_open(&self, record: &Record) -> bool {
        let hardly = if record.samples.count() < WELL_SAMPLED { 2 } else { 1 };
        let is_hardly_seen = |field: &Field| {
            let samples = field.shape.samples;
            field.count == 1 || (samples.count() <= hardly && self.model.is_rare(samples))
        };
        match self.openness {
            Openness::Open => true,
            Openness::Closed => false,
            Openness::BySigns => {
                self.model.is_rare(record.samples) || record.fields.values().any(is_hardly_seen)
            }
        }
    }
}

fn literal(value: &Value) -> String {
    escaped(&value.to_string()).into_owned()
}
