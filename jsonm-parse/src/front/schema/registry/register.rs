//! Finds the dialects, `$id`s and anchors of a document.

use std::collections::HashMap;

use super::{DocumentId, Part, Registry, Resource, ResourceId, uri};
use crate::{
    Diagnostic, Lint,
    front::schema::{Draft, dialect::Dialect, keyword::subschemas, tree::Json},
    ir::Number,
    words::code,
};

/// How many meta-schemas may stand between a schema and an official one.
const MAX_META_CHAIN: usize = 8;

/// The value that gives the version of an OpenAPI document, if `root` is one.
pub(in crate::front::schema) fn openapi_version(root: &Json) -> Option<&Json> {
    let version = root.get("openapi").or_else(|| root.get("swagger"));
    version.filter(|it| it.as_str().is_some() || it.as_number().is_some())
}

/// The object that holds the component schemas of an OpenAPI document.
pub(in crate::front::schema) fn components(root: &Json) -> Option<&Json> {
    root.get("components").and_then(|it| it.get("schemas")).or_else(|| root.get("definitions"))
}

impl Registry {
    /// Registers the identifiers of `document`, unless it has before, and gives its root resource.
    pub fn register(&mut self, document: DocumentId) -> ResourceId {
        if let Some(&resource) = self[document].resources.first() {
            return resource;
        }
        let (root, retrieved) = (self[document].root.clone(), self[document].uri.clone());
        let declared = match openapi_version(&root) {
            Some(version) => Some(self.openapi_dialect(document, version)),
            None => root.get("$schema").and_then(|name| self.dialect(document, name)),
        };
        self.documents[document.0].is_dialect_settled = declared.is_some();
        let dialect = declared.unwrap_or(Dialect::of(self.options.draft));

        // Real files mix up `id` and `$id`, so either finds the document.
        let absolute = |id: &str| uri::join(&retrieved, uri::split(id).0);
        let aliases = ["$id", "id", "$self"].map(|key| root.text_of(key).and_then(absolute));
        let own = if dialect.is_openapi { root.text_of("$self") } else { id(&root, dialect) };
        let base = own.and_then(absolute).unwrap_or(retrieved.clone());
        let resource = self.add_resource(document, &root, base, dialect);
        for alias in aliases.into_iter().flatten().chain([retrieved]) {
            self.add_uri(resource, alias);
        }

        self.register_within(&root, resource);
        if dialect.is_openapi {
            for member in components(&root).map_or(&[][..], Json::members) {
                self.register_within(&member.value, resource);
            }
            self.register_part(&root, Part::Fixed, resource);
        }
        resource
    }

    /// Registers the identifiers in `schema` and below it.
    pub fn register_within(&mut self, schema: &Json, resource: ResourceId) {
        self.register_in(schema, resource, None);
    }

    /// `chosen` is the dialect that a schema around it has named, within the same resource.
    fn register_in(
        &mut self,
        schema: &Json,
        mut resource: ResourceId,
        mut chosen: Option<Dialect>,
    ) {
        if !schema.is_object() || !self.indexed.insert(schema.id()) {
            return;
        }
        let Resource { document, dialect: outer, .. } = self[resource];
        let (address, fragment) = uri::split(id(schema, outer).unwrap_or_default());
        if !address.is_empty()
            && !self.by_root.contains_key(&schema.id())
            && let Some(uri) = uri::join(&self[resource].uri, address)
        {
            let declared = schema.get("$schema").and_then(|name| self.dialect(document, name));
            let mut dialect = declared.unwrap_or(outer);
            dialect.is_openapi = outer.is_openapi;
            (resource, chosen) = (self.add_resource(document, schema, uri, dialect), None);
        } else if outer.is_openapi
            && !outer.is_early_openapi
            && !self.by_root.contains_key(&schema.id())
        {
            chosen =
                schema.get("$schema").and_then(|name| self.own_dialect(document, name)).or(chosen);
        }
        self.own_dialects.extend(chosen.map(|dialect| (schema.id(), dialect)));

        let located = self.schema(schema, resource);
        let text = |keyword| located.get(keyword).and_then(Json::as_str);
        let Resource { root, anchors, dynamic_anchors, .. } = &mut self.resources[resource.0];
        let is_recursive = located.get("$recursiveAnchor").and_then(Json::as_bool) == Some(true)
            && root.id() == schema.id();
        let plain = Some(&*fragment).filter(|name| !name.is_empty());
        for name in [plain, text("$anchor"), text("$dynamicAnchor")].into_iter().flatten() {
            anchors.entry(name.to_owned()).or_insert_with(|| schema.clone());
        }
        if let Some(name) = text("$dynamicAnchor").or(is_recursive.then_some("")) {
            dynamic_anchors.entry(name.to_owned()).or_insert_with(|| schema.clone());
        }
        for (_, inner) in subschemas(schema, located.dialect) {
            self.register_in(inner, resource, chosen);
        }
    }

    /// The dialect that a schema with no `$id` names. OpenAPI 3.1 lets each of its schemas do that.
    /// Documents with one that is not known have always compiled, so it is only warned of.
    fn own_dialect(&mut self, document: DocumentId, name: &Json) -> Option<Dialect> {
        let (report, outcomes) = (std::mem::take(&mut self.report), self.outcomes.clone());
        let dialect = self.dialect(document, name);
        self.report = report;
        let Some(mut dialect) = dialect else {
            self.outcomes = outcomes;
            let message = "this meta-schema is not supported, so that of the document applies";
            let warning = Diagnostic::new(&self[document].source, name.span(), message);
            self.report.warn(Lint::UnknownMetaSchema, warning.advisory());
            return None;
        };
        (dialect.is_openapi, dialect.is_own) = (true, true);
        Some(dialect)
    }

    fn add_resource(
        &mut self,
        document: DocumentId,
        root: &Json,
        uri: String,
        dialect: Dialect,
    ) -> ResourceId {
        let id = ResourceId(self.resources.len());
        self.resources.push(Resource {
            uri: uri.clone(),
            document,
            root: root.clone(),
            dialect,
            anchors: HashMap::new(),
            dynamic_anchors: HashMap::new(),
        });
        self.documents[document.0].resources.push(id);
        self.by_root.insert(root.id(), id);
        self.add_uri(id, uri);
        id
    }

    fn add_uri(&mut self, resource: ResourceId, uri: String) {
        let document = self[resource].document;
        let own = &mut self.documents[document.0].by_uri;
        if !own.contains_key(&uri) {
            own.insert(uri.clone(), resource);
            self.by_uri.entry(uri).or_default().push(resource);
        }
    }

    fn openapi_dialect(&mut self, document: DocumentId, version: &Json) -> Dialect {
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

    /// The dialect that `name`, the value of a `$schema`, stands for.
    fn dialect(&mut self, document: DocumentId, name: &Json) -> Option<Dialect> {
        let source = self[document].source.clone();
        let fault = |message| Diagnostic::new(&source, name.span(), message);
        let (mut address, mut holder) = (name.as_str()?.to_owned(), document);
        let mut vocabularies: Option<Json> = None;
        for _ in 0..MAX_META_CHAIN {
            if let Some(dialect) = Dialect::official(&address) {
                let listed = vocabularies.filter(|_| dialect.draft >= Draft::Draft201909);
                return match listed.as_ref().map(|it| dialect.with_vocabularies(it)) {
                    None => Some(dialect),
                    Some(Ok(narrowed)) => Some(narrowed),
                    Some(Err(unknown)) => {
                        let message = format!("this needs the unknown vocabulary `{unknown}`");
                        self.refuse(document, fault(message));
                        None
                    }
                };
            }
            if address.contains("json-schema.org/draft-0") {
                let fault = fault("this draft is not supported".to_owned());
                self.refuse(document, fault.with_help("drafts 4, 6, 7, 2019-09 and 2020-12 are"));
                return None;
            }
            let Some(meta) = self.meta_schema(holder, uri::split(&address).0) else { break };
            let root = &self[meta].root;
            vocabularies = vocabularies.or_else(|| root.get("$vocabulary").cloned());
            let Some(next) = root.text_of("$schema") else { break };
            (address, holder) = (next.to_owned(), meta);
        }
        let message = format!("this meta-schema is not known, so {} applies", self.options.draft);
        let help = "supply it with `--resource`, or choose the draft with `--draft`";
        self.report.warn(Lint::UnknownMetaSchema, fault(message).with_help(help));
        None
    }

    /// The document of a meta-schema of the user's own. It is only read, not registered.
    fn meta_schema(&mut self, holder: DocumentId, address: &str) -> Option<DocumentId> {
        let has_id = |root: &Json| root.text_of("$id").map(|id| uri::split(id).0) == Some(address);
        if let Some(index) = self.documents.iter().position(|document| has_id(&document.root)) {
            return Some(DocumentId(index));
        }
        let path = self.supplied(address).or_else(|| self.beside(holder, address))?;
        self.read(&path, None).ok()
    }

    /// Reports a fault of a whole document, now and whenever it is read again.
    fn refuse(&mut self, document: DocumentId, fault: Diagnostic) {
        for outcome in self.outcomes.values_mut().filter(|it| it.as_ref() == Ok(&document)) {
            *outcome = Err(fault.clone());
        }
        self.report.error(fault);
    }
}

/// The identifier of `schema`, if it has one that counts.
fn id(schema: &Json, dialect: Dialect) -> Option<&str> {
    match dialect.draft {
        _ if dialect.ignores_siblings(schema) => None,
        Draft::Draft4 | Draft::Draft7 if dialect.is_openapi => None,
        Draft::Draft4 => schema.text_of("id"),
        _ => schema.text_of("$id"),
    }
}
