//! Dynamic scopes. `$dynamicRef` and `$recursiveRef` mean different schemas depending on the way by
//! which they were reached, so a schema that leads to one is lowered once for each such way.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Deref,
    sync::Arc,
};

use super::{
    keyword::{Takes, subschemas},
    registry::{Registry, ResourceId, Schema, Unresolved, uri},
    tree::{Json, JsonId},
};

/// The keywords that apply another schema to the same value.
pub(super) const REFERENCES: [&str; 3] = ["$ref", "$dynamicRef", "$recursiveRef"];

/// For each name of a dynamic anchor, the outermost resource on the way that has it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Scope(Option<Arc<BTreeMap<String, ResourceId>>>);

/// A schema as it was reached.
#[derive(Debug, Clone)]
pub(super) struct Site {
    schema: Schema,
    pub scope: Scope,
}

/// Equal for two sites that mean the same.
pub(super) type SiteKey = (JsonId, Scope);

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

/// Goes from one site to the next.
#[derive(Debug, Default)]
pub(super) struct Navigator {
    pub registry: Registry,
    /// Whether a schema leads to a dynamic reference, for those that have been looked into.
    is_dynamic: HashMap<JsonId, bool>,
}

impl Navigator {
    /// `schema`, as reached from `outer`.
    pub fn enter(&mut self, schema: Schema, outer: &Scope) -> Site {
        let schema = self.registry.with_splices(schema);
        let has_anchors = !self.registry[schema.resource].dynamic_anchors.is_empty();
        if !(has_anchors || outer.0.is_some()) || !self.is_dynamic(&schema) {
            return Site { schema, scope: Scope::default() };
        }
        let mut bound = outer.0.clone().unwrap_or_default();
        for name in self.registry[schema.resource].dynamic_anchors.keys() {
            if !bound.contains_key(name) {
                Arc::make_mut(&mut bound).insert(name.clone(), schema.resource);
            }
        }
        Site { schema, scope: Scope(Some(bound)) }
    }

    /// `site` in its document's dialect, which may have been settled since it was found.
    pub fn refreshed(&self, site: &Site) -> Site {
        Site { schema: self.registry.schema(&site.json, site.resource), scope: site.scope.clone() }
    }

    /// The schema `json`, which stands inside `parent`.
    pub fn child(&mut self, parent: &Site, json: &Json) -> Site {
        self.enter(self.registry.schema(json, parent.resource), &parent.scope)
    }

    /// Where one of the [`REFERENCES`] leads, if `site` has it.
    pub fn follow(&mut self, site: &Site, keyword: &str) -> Option<Result<Site, Unresolved>> {
        let reference = site.get(keyword)?;
        let (_, anchor) = uri::split(reference.as_str()?);
        Some(self.registry.resolve(site, reference).map(|mut target| {
            let anchored =
                |resource: ResourceId| self.registry[resource].dynamic_anchors.get(&anchor);
            if keyword != "$ref"
                && anchored(target.resource).is_some_and(|it| it.id() == target.json.id())
                && let Some(&outermost) = site.scope.0.as_ref().and_then(|it| it.get(&anchor))
                && let Some(json) = anchored(outermost)
            {
                target = self.registry.schema(json, outermost);
            }
            self.enter(target, &site.scope)
        }))
    }

    /// Whether `start` leads to a dynamic reference. It learns the same of all that it passes.
    fn is_dynamic(&mut self, start: &Schema) -> bool {
        if let Some(&known) = self.is_dynamic.get(&start.json.id()) {
            return known;
        }
        self.is_dynamic.insert(start.json.id(), false);
        let mut users = HashMap::<JsonId, Vec<JsonId>>::new();
        let (mut pending, mut dynamic) = (vec![start.clone()], Vec::new());
        while let Some(schema) = pending.pop() {
            let id = schema.json.id();
            if REFERENCES[1..].iter().any(|keyword| schema.get(keyword).is_some()) {
                dynamic.push(id);
            }
            let target = schema.get("$ref").and_then(|it| self.registry.resolve(&schema, it).ok());
            let applied = subschemas(&schema.json, schema.dialect).into_iter();
            let applied = applied.filter(|(takes, _)| *takes != Takes::Definitions);
            let inner = applied.map(|(_, json)| self.registry.schema(json, schema.resource));
            for next in inner.chain(target) {
                users.entry(next.json.id()).or_default().push(id);
                match self.is_dynamic.get(&next.json.id()) {
                    Some(true) => dynamic.push(id),
                    Some(false) => {}
                    None => {
                        self.is_dynamic.insert(next.json.id(), false);
                        pending.push(next);
                    }
                }
            }
        }
        while let Some(id) = dynamic.pop() {
            self.is_dynamic.insert(id, true);
            dynamic.extend(users.remove(&id).unwrap_or_default());
        }
        self.is_dynamic[&start.json.id()]
    }
}
