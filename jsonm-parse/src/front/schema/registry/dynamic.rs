//! Dynamic scopes. `$dynamicRef` and `$recursiveRef` mean different schemas depending on the way by
//! which they were reached, so a schema that leads to one is lowered once for each such way.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Deref,
    sync::Arc,
};

use super::{DocumentId, Registry, ResourceId, Schema, Unresolved, uri};
use crate::front::schema::{
    keyword::{Takes, subschemas},
    tree::{Json, JsonId},
};

/// The keywords that apply another schema to the same value.
pub(crate) const REFERENCES: [&str; 3] = ["$ref", "$dynamicRef", "$recursiveRef"];

/// For each name of a dynamic anchor, the outermost resource on the way that has it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Scope(Option<Arc<BTreeMap<String, ResourceId>>>);

/// A schema as it was reached.
#[derive(Debug, Clone)]
pub(crate) struct Site {
    schema: Schema,
    pub scope: Scope,
}

/// Equal for two sites that mean the same.
pub(crate) type SiteKey = (JsonId, Scope);

impl Deref for Site {
    type Target = Schema;

    fn deref(&self) -> &Schema {
        &self.schema
    }
}

impl Site {
    pub fn key(&self) -> SiteKey {
        (self.json.id(), self.scope.clone())
    }

    pub fn is_specialised(&self) -> bool {
        self.scope.0.is_some()
    }
}

impl Registry<'_> {
    /// The root of a document.
    pub fn root(&mut self, document: DocumentId) -> Site {
        let resource = self.register(document);
        self.enter(self.schema(&self[document].root, resource), &Scope::default())
    }

    /// `schema`, as reached from `outer`.
    pub fn enter(&mut self, schema: Schema, outer: &Scope) -> Site {
        let schema = self.with_splices(schema);
        let has_anchors = !self[schema.resource].dynamic_anchors.is_empty();
        if !(has_anchors || outer.0.is_some()) || !self.is_dynamic(&schema) {
            return Site { schema, scope: Scope::default() };
        }
        let mut bound = outer.0.clone().unwrap_or_default();
        for name in self[schema.resource].dynamic_anchors.keys() {
            if !bound.contains_key(name) {
                Arc::make_mut(&mut bound).insert(name.clone(), schema.resource);
            }
        }
        Site { schema, scope: Scope(Some(bound)) }
    }

    /// `site` in its document's dialect, which may have been settled since it was found.
    pub fn refreshed(&self, site: &Site) -> Site {
        Site { schema: self.schema(&site.json, site.resource), scope: site.scope.clone() }
    }

    /// The schema `json`, which stands inside `parent`.
    pub fn child(&mut self, parent: &Site, json: &Json) -> Site {
        self.enter(self.schema(json, parent.resource), &parent.scope)
    }

    /// Where one of the [`REFERENCES`] leads, if `site` has it.
    pub fn follow(&mut self, site: &Site, keyword: &str) -> Option<Result<Site, Unresolved>> {
        let reference = site.get(keyword)?;
        let (_, anchor) = uri::split(reference.as_str()?);
        Some(self.resolve(site, reference).map(|mut target| {
            let anchored = |resource: ResourceId| self[resource].dynamic_anchors.get(&anchor);
            if keyword != "$ref"
                && anchored(target.resource).is_some_and(|it| it.id() == target.json.id())
                && let Some(&outermost) = site.scope.0.as_ref().and_then(|it| it.get(&anchor))
                && let Some(json) = anchored(outermost)
            {
                target = self.schema(json, outermost);
            }
            self.enter(target, &site.scope)
        }))
    }

    /// Whether `start` leads to a dynamic reference. It learns the same of all that it passes.
    fn is_dynamic(&mut self, start: &Schema) -> bool {
        if let Some(&known) = self.store.is_dynamic.get(&start.json.id()) {
            return known;
        }
        self.store.is_dynamic.insert(start.json.id(), false);
        let mut users = HashMap::<JsonId, Vec<JsonId>>::new();
        let (mut pending, mut dynamic) = (vec![start.clone()], Vec::new());
        while let Some(schema) = pending.pop() {
            let id = schema.json.id();
            if schema.has_any(&REFERENCES[1..]) {
                dynamic.push(id);
            }
            let target = schema.get("$ref").and_then(|it| self.resolve(&schema, it).ok());
            let applied = subschemas(&schema.json, schema.dialect).into_iter();
            let applied = applied.filter(|(takes, _)| *takes != Takes::Definitions);
            let inner = applied.map(|(_, json)| self.schema(json, schema.resource));
            for next in Vec::from_iter(inner.chain(target)) {
                users.entry(next.json.id()).or_default().push(id);
                match self.store.is_dynamic.get(&next.json.id()) {
                    Some(true) => dynamic.push(id),
                    Some(false) => {}
                    None => {
                        self.store.is_dynamic.insert(next.json.id(), false);
                        pending.push(next);
                    }
                }
            }
        }
        while let Some(id) = dynamic.pop() {
            self.store.is_dynamic.insert(id, true);
            dynamic.extend(users.remove(&id).unwrap_or_default());
        }
        self.store.is_dynamic[&start.json.id()]
    }
}
