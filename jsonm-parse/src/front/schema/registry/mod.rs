//! The documents that have been read, and the schemas in them that references can name.
//!
//! The `referencing` crate joins URIs and holds the meta-schemas. Its own resolver is not used: it
//! works on values that have no positions, and it gives up at the first reference that is missing
//! or holds a character such as `<`.

mod official;
mod openapi_parts;
mod register;
mod resolve;
mod splice;
pub(super) mod uri;

use std::{
    collections::{HashMap, HashSet},
    ops::Index,
    path::{Path, PathBuf},
};

pub(super) use openapi_parts::{METHODS, Part};
pub(super) use register::{components, openapi_version};
pub(super) use resolve::{Missing, Unresolved};

use super::{
    Options,
    dialect::Dialect,
    keyword::Keyword,
    report::Report,
    tree::{self, Json, JsonId},
};
use crate::{
    Diagnostic, Source, Span, ir::Origin, limits::MAX_SCHEMA_BYTES, source::decode::check_size,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct DocumentId(usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ResourceId(usize);

/// One file, or one official meta-schema.
#[derive(Debug)]
pub(super) struct Document {
    pub source: Source,
    /// The path by which it was first reached; none for a meta-schema.
    pub path: Option<PathBuf>,
    pub root: Json,
    /// The URI by which it was first reached.
    uri: String,
    /// Its resources, the root's first. There are none until it is indexed.
    resources: Vec<ResourceId>,
    by_uri: HashMap<String, ResourceId>,
    /// Whether it is too late for a referring OpenAPI document to pass on its dialect.
    is_dialect_settled: bool,
}

/// A schema with a URI of its own: the root of a document, or one with an `$id`.
#[derive(Debug)]
pub(super) struct Resource {
    pub uri: String,
    pub document: DocumentId,
    root: Json,
    dialect: Dialect,
    anchors: HashMap<String, Json>,
    /// Its `$dynamicAnchor`s. `$recursiveAnchor` is the one with an empty name.
    pub dynamic_anchors: HashMap<String, Json>,
}

/// A value that is read as a schema, and the resource that it lies in.
#[derive(Debug, Clone)]
pub(super) struct Schema {
    pub json: Json,
    pub resource: ResourceId,
    pub dialect: Dialect,
    /// `json`, with what a `$ref` leads to in the place of each keyword's value that is one.
    spliced: Option<Json>,
}

#[derive(Debug, Default)]
pub(super) struct Registry {
    pub options: Options,
    pub report: Report,
    /// Each file that it has read or tried to read.
    pub paths: Vec<PathBuf>,
    documents: Vec<Document>,
    resources: Vec<Resource>,
    /// By canonical path, or by the URI of a meta-schema.
    outcomes: HashMap<PathBuf, Result<DocumentId, Diagnostic>>,
    by_uri: HashMap<String, Vec<ResourceId>>,
    by_root: HashMap<JsonId, ResourceId>,
    /// The schemas whose identifiers are registered.
    indexed: HashSet<JsonId>,
    /// The schemas whose dialect is not that of their resource.
    own_dialects: HashMap<JsonId, Dialect>,
    /// What [`Schema::spliced`] holds, and the resource of each schema that was spliced in.
    spliced: HashMap<JsonId, Json>,
    homes: HashMap<JsonId, ResourceId>,
}

impl Schema {
    /// The value of the keyword `name`, unless the dialect ignores it here.
    pub fn get(&self, name: &str) -> Option<&Json> {
        let value = self.spliced.as_ref().unwrap_or(&self.json).get(name)?;
        let keyword = Keyword::named(name).filter(|keyword| keyword.is_in(self.dialect))?;
        let is_hidden = keyword.asserts()
            && !matches!(name, "$ref" | "nullable")
            && self.dialect.ignores_siblings(&self.json);
        (!is_hidden).then_some(value)
    }

    /// Its `$ref`, if nothing else in it can change an answer.
    pub fn lone_reference(&self) -> Option<&Json> {
        let asserts = |name: &str| {
            self.get(name).is_some() && Keyword::named(name).is_some_and(Keyword::asserts)
        };
        let mut others = self.json.members().iter().filter(|member| &*member.key != "$ref");
        self.get("$ref").filter(|_| !others.any(|member| asserts(&member.key)))
    }
}

impl Registry {
    /// Reads the file at `path`, unless it has before. `uri` is what led to it, if not its path.
    pub fn read(&mut self, path: &Path, uri: Option<&str>) -> Result<DocumentId, Diagnostic> {
        let canonical = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if let Some(outcome) = self.outcomes.get(&canonical) {
            return outcome.clone();
        }
        self.paths.push(path.to_owned());
        let uri = uri.map_or_else(|| uri::of_file(&canonical), str::to_owned);
        let outcome = Source::read_within(path, MAX_SCHEMA_BYTES)
            .and_then(|source| self.add(source, Some(path), uri));
        self.outcomes.insert(canonical, outcome.clone());
        outcome
    }

    /// Adds a document whose text is at hand, as if it were the file that it is named after.
    pub fn add_given(&mut self, source: Source) -> Result<DocumentId, Diagnostic> {
        check_size(&source.name, source.text.len(), MAX_SCHEMA_BYTES)?;
        let path = PathBuf::from(&*source.name);
        let uri = uri::of_file(&std::path::absolute(&path).unwrap_or_else(|_| path.clone()));
        self.add(source, Some(&path), uri)
    }

    fn add(
        &mut self,
        source: Source,
        path: Option<&Path>,
        uri: String,
    ) -> Result<DocumentId, Diagnostic> {
        let mut warnings = Vec::new();
        let root = tree::parse(&source, Path::new(&*source.name), &mut warnings)?;
        warnings.into_iter().for_each(|(lint, warning)| self.report.warn(lint, warning));
        self.documents.push(Document {
            source,
            path: path.map(Path::to_owned),
            root,
            uri,
            resources: Vec::new(),
            by_uri: HashMap::new(),
            is_dialect_settled: false,
        });
        Ok(DocumentId(self.documents.len() - 1))
    }

    /// The root of a document.
    pub fn root(&mut self, document: DocumentId) -> Schema {
        let resource = self.register(document);
        self.schema(&self[document].root, resource)
    }

    /// `json`, which lies directly in `resource` or starts a resource of its own.
    pub fn schema(&self, json: &Json, resource: ResourceId) -> Schema {
        let id = json.id();
        let resource = self.by_root.get(&id).or(self.homes.get(&id)).copied().unwrap_or(resource);
        let dialect = self.own_dialects.get(&id).copied().unwrap_or(self[resource].dialect);
        Schema { json: json.clone(), resource, dialect, spliced: self.spliced.get(&id).cloned() }
    }

    /// Fixes the dialect of `document`. One that names none is a part of the OpenAPI document that
    /// refers to it first, if one does.
    pub fn settle_dialect(&mut self, document: DocumentId, referrer: Option<Dialect>) {
        let root = self.register(document);
        if !std::mem::replace(&mut self.documents[document.0].is_dialect_settled, true)
            && let Some(dialect) = referrer.filter(|dialect| dialect.is_openapi)
        {
            self.resources[root.0].dialect = dialect;
        }
    }

    pub fn document_of(&self, schema: &Schema) -> &Document {
        &self[self[schema.resource].document]
    }

    /// The bytes `span` of the document that holds `schema`.
    pub fn origin(&self, schema: &Schema, span: Span) -> Origin {
        Origin { source: self.document_of(schema).source.clone(), span }
    }

    /// A diagnostic about `value`, which is in the document that holds `schema`.
    pub fn fault(&self, schema: &Schema, value: &Json, message: impl Into<String>) -> Diagnostic {
        self.origin(schema, value.span()).diagnostic(message)
    }
}

impl Index<DocumentId> for Registry {
    type Output = Document;

    fn index(&self, id: DocumentId) -> &Document {
        &self.documents[id.0]
    }
}

impl Index<ResourceId> for Registry {
    type Output = Resource;

    fn index(&self, id: ResourceId) -> &Resource {
        &self.resources[id.0]
    }
}
