//! Finds the schemas in every part of an OpenAPI document, for the sake of their identifiers.

use super::{Registry, ResourceId};
use crate::front::schema::tree::Json;

/// The keys under which a path item has an operation.
pub(in crate::front::schema) const METHODS: [&str; 9] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/// A sort of object in an OpenAPI document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::front::schema) enum Part {
    /// One whose keys the specification fixes, such as an operation, a response or a parameter.
    Fixed,
    /// A list of those, or a map from names to them.
    Collection,
    /// A map from names to such maps.
    Callbacks,
    Schemas,
    Schema,
}

impl Part {
    /// What it has under `key`. Examples and extensions are no parts, whatever they hold.
    fn under(self, key: &str) -> Option<Self> {
        Some(match (self, key) {
            (Self::Collection, _) => Self::Fixed,
            (Self::Callbacks, _) => Self::Collection,
            (Self::Schemas, _) | (_, "schema" | "itemSchema") => Self::Schema,
            (_, "schemas" | "definitions") => Self::Schemas,
            (_, "callbacks") => Self::Callbacks,
            (_, "components" | "requestBody" | "itemEncoding") => Self::Fixed,
            (
                _,
                "paths"
                | "webhooks"
                | "pathItems"
                | "additionalOperations"
                | "parameters"
                | "requestBodies"
                | "responses"
                | "headers"
                | "content"
                | "mediaTypes"
                | "encoding"
                | "prefixEncoding",
            ) => Self::Collection,
            _ => METHODS.contains(&key).then_some(Self::Fixed)?,
        })
    }
}

impl Registry {
    /// Registers the identifiers of the schemas in `json`, which is such a `part`.
    pub fn register_part(&mut self, json: &Json, part: Part, resource: ResourceId) {
        if part == Part::Schema {
            return self.register_within(json, resource);
        }
        for member in json.members() {
            if let Some(inner) = part.under(&member.key) {
                self.register_part(&member.value, inner, resource);
            }
        }
        for element in json.elements().iter().filter(|_| part == Part::Collection) {
            self.register_part(element, Part::Fixed, resource);
        }
    }
}
