//! The documents that have been read, and the schemas in them that references can name.
//!
//! The `referencing` crate joins URIs and holds the meta-schemas. Its resolver finds no other
//! schema: it works on values that have no positions, and it gives up at the first reference that
//! is missing or holds a character such as `<`.

mod dynamic;
mod openapi;
mod register;
mod resolve;
mod schema;
mod splice;
pub(crate) mod uri;

use std::{
    collections::{HashMap, HashSet},
    ops::Index,
    path::{Path, PathBuf},
};

pub(crate) use dynamic::{REFERENCES, Site, SiteKey};
pub(crate) use openapi::{METHODS, components};
pub(crate) use resolve::Unresolved;
pub(crate) use schema::Schema;

use super::{
    Options,
    dialect::Dialect,
    keyword,
    tree::{self, Json, JsonId},
};
use crate::{Diagnostic, Source, front::Parsed, limits::MAX_SCHEMA_BYTES, source::Report};

/// Where texts come from. The loader supplies them, and keeps the list of what was asked for.
pub(crate) trait Files {
    /// The text of the file at `path`, which may have at most `limit` bytes.
    fn read(&mut self, path: &Path, limit: usize) -> Result<Source, Diagnostic>;
    /// Notes that the outcome depends on `path`, whether or not it is there.
    fn depend_on(&mut self, path: &Path);
    fn is_file(&self, path: &Path) -> bool;
    /// What all the paths of one file have in common.
    fn identity(&self, path: &Path) -> PathBuf;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct DocumentId(usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ResourceId(usize);

/// One file, or one official meta-schema.
#[derive(Debug)]
pub(crate) struct Document {
    pub source: Source,
    /// The path by which it was first reached; none for a meta-schema.
    pub path: Option<PathBuf>,
    pub root: Json,
    /// The URI by which it was first reached.
    uri: String,
    /// The resource of its root, once it is registered.
    top: Option<ResourceId>,
    /// Whether it is too late for a referring OpenAPI document to pass on its dialect.
    is_dialect_settled: bool,
}

/// A schema with a URI of its own: the root of a document, or one with an `$id`.
#[derive(Debug)]
pub(crate) struct Resource {
    pub uri: String,
    pub document: DocumentId,
    root: Json,
    dialect: Dialect,
    anchors: HashMap<String, Json>,
    /// Its `$dynamicAnchor`s. `$recursiveAnchor` is the one with an empty name.
    pub dynamic_anchors: HashMap<String, Json>,
}

/// Finds schemas, and reads the files that references lead to.
pub(crate) struct Registry<'a> {
    pub options: &'a Options,
    pub report: &'a mut Report,
    pub store: &'a mut Store,
    pub files: &'a mut dyn Files,
}

/// What a [`Registry`] has found so far.
#[derive(Debug, Default)]
pub(crate) struct Store {
    documents: Vec<Document>,
    resources: Vec<Resource>,
    /// By the identity of the file.
    outcomes: HashMap<PathBuf, Parsed<DocumentId>>,
    by_uri: HashMap<String, Vec<ResourceId>>,
    by_root: HashMap<JsonId, ResourceId>,
    /// The schemas whose identifiers are registered.
    indexed: HashSet<JsonId>,
    /// The schemas whose dialect is not that of their resource.
    own_dialects: HashMap<JsonId, Dialect>,
    /// What [`Schema::spliced`] holds, and the resource of each schema that was spliced in.
    spliced: HashMap<JsonId, Json>,
    homes: HashMap<JsonId, ResourceId>,
    /// Whether a schema leads to a dynamic reference, for those that have been looked into.
    is_dynamic: HashMap<JsonId, bool>,
}

impl Registry<'_> {
    /// Reads the file at `path`, unless it has before. `uri` is what led to it, if not its path.
    pub fn read(&mut self, path: &Path, uri: Option<&str>) -> Parsed<DocumentId> {
        let canonical = self.files.identity(path);
        if let Some(outcome) = self.store.outcomes.get(&canonical) {
            return outcome.clone();
        }
        let uri = uri.map_or_else(|| uri::of_file(&canonical), str::to_owned);
        let source = self.files.read(path, MAX_SCHEMA_BYTES);
        let outcome = source.and_then(|source| self.add(source, Some(path), uri));
        self.store.outcomes.insert(canonical, outcome.clone());
        outcome
    }

    /// Adds a document whose text is at hand, as if it were the file that it is named after.
    pub fn add_given(&mut self, source: &Source) -> Parsed<DocumentId> {
        let path = Path::new(&*source.name);
        let uri = uri::of_file(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
        self.add(source.clone(), Some(path), uri)
    }

    fn add(&mut self, source: Source, path: Option<&Path>, uri: String) -> Parsed<DocumentId> {
        let (root, warnings) = tree::parse(&source, keyword::refuses_string)?;
        warnings.into_iter().for_each(|(lint, warning)| self.report.warn(lint, warning));
        let path = path.map(Path::to_owned);
        let document = Document { source, path, root, uri, top: None, is_dialect_settled: false };
        self.store.documents.push(document);
        Ok(DocumentId(self.store.documents.len() - 1))
    }

    /// `json`, which lies directly in `resource` or starts a resource of its own.
    pub fn schema(&self, json: &Json, resource: ResourceId) -> Schema {
        let (id, Store { by_root, homes, own_dialects, spliced, .. }) = (json.id(), &*self.store);
        let resource = by_root.get(&id).or(homes.get(&id)).copied().unwrap_or(resource);
        let dialect = own_dialects.get(&id).copied().unwrap_or(self[resource].dialect);
        let source = self[self[resource].document].source.clone();
        Schema { json: json.clone(), resource, dialect, source, spliced: spliced.get(&id).cloned() }
    }

    /// Fixes the dialect of `document`. One that names none is a part of the OpenAPI document that
    /// refers to it first, if one does.
    pub fn settle_dialect(&mut self, document: DocumentId, referrer: Option<Dialect>) {
        let root = self.register(document);
        if !std::mem::replace(&mut self.store.documents[document.0].is_dialect_settled, true)
            && let Some(dialect) = referrer.filter(|dialect| dialect.is_openapi)
        {
            self.store.resources[root.0].dialect = dialect;
        }
    }

    pub fn document_of(&self, schema: &Schema) -> &Document {
        &self[self[schema.resource].document]
    }
}

impl Index<DocumentId> for Registry<'_> {
    type Output = Document;

    fn index(&self, id: DocumentId) -> &Document {
        &self.store.documents[id.0]
    }
}

impl Index<ResourceId> for Registry<'_> {
    type Output = Resource;

    fn index(&self, id: ResourceId) -> &Resource {
        &self.store.resources[id.0]
    }
}
