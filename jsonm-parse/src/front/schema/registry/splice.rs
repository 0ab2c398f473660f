//! Follows a `$ref` that stands for a keyword's whole value, as in `properties: {$ref: fields.yaml}`.
//! JSON Schema has no such thing, but the tools that split API documents into files allow it.

use super::{Registry, Schema, Unresolved};
use crate::front::schema::{
    keyword::{Keyword, Takes},
    tree::{Json, Member},
};

/// The most references in a row that lead to one value.
const MAX_CHAIN: usize = 64;

impl Schema {
    /// The `$ref` that stands in the place of the value of `member`, if one does.
    pub fn misplaced_reference<'m>(&self, member: &'m Member) -> Option<&'m Json> {
        let reference = member.value.get("$ref").filter(|it| it.as_str().is_some())?;
        let takes = Keyword::named(&member.key)?.takes;
        let may_be_object =
            matches!(takes, Takes::Anything | Takes::Schema | Takes::Items | Takes::Definitions);
        (!may_be_object && self.get(&member.key).is_some()).then_some(reference)
    }
}

impl Registry {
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
        let spliced = Json::object(schema.json.span(), members, &self.document_of(&schema).source);
        self.spliced.insert(schema.json.id(), spliced);
        self.schema(&schema.json, schema.resource)
    }

    /// What `member` of `schema` stands for. Members beside the `$ref` are added to those behind it.
    pub fn spliced_value(&mut self, schema: &Schema, member: &Member) -> Result<Json, Unresolved> {
        let (span, mut holder) = (member.value.span(), self.schema(&member.value, schema.resource));
        let mut members = Vec::new();
        for _ in 0..MAX_CHAIN {
            let reference = holder.json.get("$ref").filter(|it| it.as_str().is_some()).cloned();
            let own =
                holder.json.members().iter().filter(|it| reference.is_none() || &*it.key != "$ref");
            // Positions are shown in the file of `schema`, unless a value is a schema of its own.
            members.splice(0..0, own.map(|it| Member { key_span: span.clone(), ..it.clone() }));
            let inner =
                holder.json.members().iter().map(|it| &it.value).chain(holder.json.elements());
            for json in
                inner.filter(|json| !self.homes.contains_key(&json.id())).collect::<Vec<_>>()
            {
                self.homes.insert(json.id(), holder.resource);
                self.register_within(json, holder.resource);
            }
            let Some(reference) = reference else {
                let has_schemas =
                    Keyword::named(&member.key).is_some_and(|it| it.takes == Takes::Schemas);
                return Ok(match holder.json.is_object() {
                    true => Json::object(span, members, &self.document_of(schema).source),
                    false if has_schemas => holder.json,
                    false => holder.json.placed_at(&span),
                });
            };
            holder = self.resolve(&holder, &reference)?;
        }
        let fault =
            self.fault(schema, &member.value, "this reference leads only to more references");
        Err(Unresolved::Faulty(fault))
    }
}
