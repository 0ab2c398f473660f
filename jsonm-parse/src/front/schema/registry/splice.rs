//! Follows a `$ref` that stands for a keyword's whole value, as in `properties: {$ref: fields.yaml}`.
//! JSON Schema has no such thing, but the tools that split API documents into files allow it.

use std::collections::hash_map::Entry;

use super::{Registry, Schema, uri};
use crate::front::{
    Parsed,
    schema::{
        keyword::{Keyword, Takes},
        tree::{Json, Member},
    },
};

/// The most references in a row that lead to one value.
const MAX_CHAIN: usize = 64;

const ONLY_REFERENCES: &str = "this reference leads only to more references";

impl Registry<'_> {
    /// `schema`, with the values that its misplaced references lead to. One that leads nowhere stays.
    pub fn with_splices(&mut self, schema: Schema) -> Schema {
        let is_misplaced = |member| schema.misplaced_reference(member).is_some();
        if schema.spliced.is_some() || !schema.json.members().iter().any(is_misplaced) {
            return schema;
        }
        let mut members = schema.json.members().to_vec();
        for member in members.iter_mut().filter(|it| schema.misplaced_reference(it).is_some()) {
            member.value = self.spliced_value(&schema, member).unwrap_or(member.value.clone());
        }
        let spliced = Json::object(schema.json.span(), members, &schema.source);
        self.store.spliced.insert(schema.json.id(), spliced);
        self.schema(&schema.json, schema.resource)
    }

    /// What `member` of `schema` stands for. Members beside the `$ref` are added to those behind it.
    pub fn spliced_value(&mut self, schema: &Schema, member: &Member) -> Parsed<Json> {
        let (span, mut holder) = (member.value.span(), self.schema(&member.value, schema.resource));
        let mut members = Vec::new();
        for _ in 0..MAX_CHAIN {
            let reference = holder.json.reference().cloned();
            let own =
                holder.json.members().iter().filter(|it| reference.is_none() || &*it.key != "$ref");
            // Positions are shown in the file of `schema`, unless a value is a schema of its own.
            members.splice(0..0, own.map(|it| Member { key_span: span.clone(), ..it.clone() }));
            for json in holder.json.children() {
                if let Entry::Vacant(home) = self.store.homes.entry(json.id()) {
                    home.insert(holder.resource);
                    self.register_within(json, holder.resource);
                }
            }
            let Some(reference) = reference else {
                let has_schemas =
                    Keyword::named(&member.key).is_some_and(|it| it.takes == Takes::Schemas);
                return Ok(match holder.json.is_object() {
                    true => Json::object(span, members, &schema.source),
                    false if has_schemas => holder.json,
                    false => holder.json.copied(Some(&span)),
                });
            };
            holder = self.resolve(&holder, &reference).map_err(|it| it.fault)?;
        }
        Err(schema.fault(&member.value, ONLY_REFERENCES))
    }

    /// The object `json`, or the one that its `$ref` leads to, with the last key on the way there.
    pub fn followed(&mut self, parent: &Schema, json: &Json) -> Parsed<(Schema, Option<String>)> {
        let (mut object, mut name) = (self.schema(json, parent.resource), None);
        for _ in 0..MAX_CHAIN {
            let Some(reference) = object.json.reference() else { return Ok((object, name)) };
            name = name.or_else(|| uri::last_segment(reference.as_str()?));
            object = self.resolve(&object, reference).map_err(|it| it.fault)?;
        }
        Err(parent.fault(json.reference().unwrap_or(json), ONLY_REFERENCES))
    }
}
