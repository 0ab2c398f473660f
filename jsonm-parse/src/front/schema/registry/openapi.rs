//! What the registry must know of OpenAPI, since any reference may lead into such a document: its
//! dialect, and where its schemas stand.

use super::{Document, DocumentId, Parsed, Registry, ResourceId, Schema};
use crate::{
    Diagnostic, Lint,
    front::schema::{Draft, dialect::Dialect, tree::Json},
    ir::Number,
    words::code,
};

/// The keys under which a path item has an operation.
pub(crate) const METHODS: [&str; 9] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/// A sort of object in an OpenAPI document.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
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
        Some(match key {
            _ if self == Self::Collection => Self::Fixed,
            _ if self == Self::Callbacks => Self::Collection,
            _ if self == Self::Schemas => Self::Schema,
            "schema" | "itemSchema" => Self::Schema,
            "schemas" | "definitions" => Self::Schemas,
            "callbacks" => Self::Callbacks,
            "components" | "requestBody" | "itemEncoding" => Self::Fixed,
            "paths" | "webhooks" | "pathItems" | "additionalOperations" => Self::Collection,
            "parameters" | "requestBodies" | "responses" | "headers" => Self::Collection,
            "content" | "mediaTypes" | "encoding" | "prefixEncoding" => Self::Collection,
            _ => METHODS.contains(&key).then_some(Self::Fixed)?,
        })
    }
}

/// The value that gives the version of an OpenAPI document, if `root` is one.
pub(super) fn version(root: &Json) -> Option<&Json> {
    let version = root.get("openapi").or_else(|| root.get("swagger"));
    version.filter(|it| it.as_str().is_some() || it.as_number().is_some())
}

/// The object that holds the component schemas of an OpenAPI document.
pub(crate) fn components(root: &Json) -> Option<&Json> {
    root.get("components").and_then(|it| it.get("schemas")).or_else(|| root.get("definitions"))
}

impl Document {
    pub fn is_openapi(&self) -> bool {
        version(&self.root).is_some()
    }
}

impl Registry<'_> {
    pub(super) fn openapi_dialect(&mut self, document: DocumentId, version: &Json) -> Dialect {
        // YAML reads `3.1` as a number.
        let text = match version.as_number() {
            Some(Number::Float(number)) => format!("{number:?}"),
            Some(Number::Integer(number)) => format!("{number}.0"),
            None => version.as_str().unwrap_or_default().to_owned(),
        };
        let mut dialect = match text.split('.').collect::<Vec<_>>()[..] {
            ["2", ..] | ["3", "0", ..] | ["3"] => Dialect::of_early_openapi(),
            ["3", "1" | "2", ..] => {
                let named = self[document].root.get("jsonSchemaDialect").cloned();
                let named = named.and_then(|name| self.dialect(document, &name));
                named.unwrap_or(Dialect::of(Draft::Draft202012))
            }
            _ => {
                let message = format!("OpenAPI {} is not supported", code(&text));
                let fault = Diagnostic::new(&self[document].source, version.span(), message);
                self.refuse(document, fault.with_help("versions 2.0 and 3.0 to 3.2 are"));
                Dialect::of(Draft::Draft202012)
            }
        };
        dialect.is_openapi = true;
        dialect
    }

    /// The dialect that a schema with no `$id` names. OpenAPI 3.1 lets each of its schemas do that.
    /// Documents with one that is not known have always compiled, so it is only warned of.
    pub(super) fn own_dialect(&mut self, document: DocumentId, name: &Json) -> Option<Dialect> {
        let (report, outcomes) = (std::mem::take(self.report), self.store.outcomes.clone());
        let dialect = self.dialect(document, name);
        *self.report = report;
        let Some(mut dialect) = dialect else {
            self.store.outcomes = outcomes;
            let message = "this meta-schema is not supported, so that of the document applies";
            let warning = Diagnostic::new(&self[document].source, name.span(), message);
            self.report.warn(Lint::UnknownMetaSchema, warning.advisory());
            return None;
        };
        (dialect.is_openapi, dialect.is_own) = (true, true);
        Some(dialect)
    }

    /// As [`Self::followed`], for an object that may lie in a file whose schemas are not registered.
    pub fn followed_part(
        &mut self,
        from: &Schema,
        json: &Json,
    ) -> Parsed<(Schema, Option<String>)> {
        let (object, name) = self.followed(from, json)?;
        if object.json.id() != json.id() {
            self.register_part(&object.json, Part::Fixed, object.resource);
        }
        Ok((object, name))
    }

    /// Registers the identifiers of the schemas in `json`, which is such a `part`.
    pub(super) fn register_part(&mut self, json: &Json, part: Part, resource: ResourceId) {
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
