//! Finds the dialects, `$id`s and anchors of a document.

use super::{DocumentId, Registry, Resource, ResourceId, Store, openapi, uri};
use crate::{
    Diagnostic, Lint,
    front::schema::{Draft, dialect::Dialect, keyword::subschemas, tree::Json},
};

/// How many meta-schemas may stand between a schema and an official one.
const MAX_META_CHAIN: usize = 8;

impl Registry<'_> {
    /// Registers the identifiers of `document`, unless it has before, and gives its root resource.
    pub fn register(&mut self, document: DocumentId) -> ResourceId {
        if let Some(resource) = self[document].top {
            return resource;
        }
        let (root, retrieved) = (self[document].root.clone(), self[document].uri.clone());
        let declared = match openapi::version(&root) {
            Some(version) => Some(self.openapi_dialect(document, version)),
            None => root.get("$schema").and_then(|name| self.dialect(document, name)),
        };
        self.store.documents[document.0].is_dialect_settled = declared.is_some();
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
            for member in openapi::components(&root).map_or(&[][..], Json::members) {
                self.register_within(&member.value, resource);
            }
            self.register_part(&root, openapi::Part::Fixed, resource);
        }
        resource
    }

    /// Registers the identifiers in `schema` and below it.
    pub fn register_within(&mut self, schema: &Json, resource: ResourceId) {
        self.register_in(schema, resource, None);
    }

    /// `chosen` is the dialect that a schema around it has named, within the same resource.
    fn register_in(&mut self, schema: &Json, mut home: ResourceId, mut chosen: Option<Dialect>) {
        if !schema.is_object() || !self.store.indexed.insert(schema.id()) {
            return;
        }
        let Resource { document, dialect: outer, .. } = self[home];
        let (address, fragment) = uri::split(id(schema, outer).unwrap_or_default());
        let is_inner = !self.store.by_root.contains_key(&schema.id());
        let name = schema.get("$schema");
        if is_inner
            && !address.is_empty()
            && let Some(uri) = uri::join(&self[home].uri, address)
        {
            let mut dialect = name.and_then(|name| self.dialect(document, name)).unwrap_or(outer);
            dialect.is_openapi = outer.is_openapi;
            (home, chosen) = (self.add_resource(document, schema, uri, dialect), None);
        } else if is_inner && outer.is_openapi && !outer.is_early_openapi {
            chosen = name.and_then(|name| self.own_dialect(document, name)).or(chosen);
        }
        self.store.own_dialects.extend(chosen.map(|dialect| (schema.id(), dialect)));

        let located = self.schema(schema, home);
        let text = |keyword| located.get(keyword).and_then(Json::as_str);
        let Resource { root, anchors, dynamic_anchors, .. } = &mut self.store.resources[home.0];
        let is_recursive = located.is_set("$recursiveAnchor") && root.id() == schema.id();
        let plain = Some(&*fragment).filter(|name| !name.is_empty());
        for name in [plain, text("$anchor"), text("$dynamicAnchor")].into_iter().flatten() {
            anchors.entry(name.to_owned()).or_insert_with(|| schema.clone());
        }
        if let Some(name) = text("$dynamicAnchor").or(is_recursive.then_some("")) {
            dynamic_anchors.entry(name.to_owned()).or_insert_with(|| schema.clone());
        }
        for (_, inner) in subschemas(schema, located.dialect) {
            self.register_in(inner, home, chosen);
        }
    }

    fn add_resource(
        &mut self,
        document: DocumentId,
        root: &Json,
        uri: String,
        dialect: Dialect,
    ) -> ResourceId {
        let id = ResourceId(self.store.resources.len());
        self.store.by_root.insert(root.id(), id);
        let (root, (anchors, dynamic_anchors)) = (root.clone(), Default::default());
        let resource =
            Resource { uri: uri.clone(), document, root, dialect, anchors, dynamic_anchors };
        self.store.resources.push(resource);
        self.store.documents[document.0].top.get_or_insert(id);
        self.add_uri(id, uri);
        id
    }

    fn add_uri(&mut self, resource: ResourceId, uri: String) {
        let Store { by_uri, resources, .. } = self.store;
        let rivals = by_uri.entry(uri).or_default();
        // Within a document, the first counts.
        let document = resources[resource.0].document;
        if rivals.last().is_none_or(|it| resources[it.0].document != document) {
            rivals.push(resource);
        }
    }

    /// The dialect that `name`, the value of a `$schema`, stands for.
    pub(super) fn dialect(&mut self, document: DocumentId, name: &Json) -> Option<Dialect> {
        let source = self[document].source.clone();
        let fault = |message| Diagnostic::new(&source, name.span(), message);
        let (mut address, mut holder) = (name.as_str()?.to_owned(), document);
        let mut vocabularies: Option<Json> = None;
        for _ in 0..MAX_META_CHAIN {
            if let Some(dialect) = Dialect::official(&address) {
                let listed = vocabularies.filter(|_| dialect.draft >= Draft::Draft201909);
                let Some(listed) = listed else { return Some(dialect) };
                let narrowed = dialect.with_vocabularies(&listed);
                let fault = |name| fault(format!("this needs the unknown vocabulary `{name}`"));
                return narrowed.map_err(|name| self.refuse(document, fault(name))).ok();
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
        if let Some(index) = self.store.documents.iter().position(|it| has_id(&it.root)) {
            return Some(DocumentId(index));
        }
        let path = self.supplied(address).or_else(|| self.beside(holder, address))?;
        self.read(&path, None).ok()
    }

    /// Reports a fault of a whole document, now and whenever it is read again.
    pub(super) fn refuse(&mut self, document: DocumentId, fault: Diagnostic) {
        for outcome in self.store.outcomes.values_mut().filter(|it| it.as_ref() == Ok(&document)) {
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
