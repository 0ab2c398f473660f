//! The keywords of objects.

use std::collections::HashSet;

use super::{Lowerer, count, doc};
use crate::{
    front::schema::{registry::Site, tree::Json},
    ir::{DefaultValue, Field, KeyRule, Kind, Leniency, Node, NodeId, Object, Presence},
};

/// The most `patternProperties` of one object that are compared with one another.
const MAX_COMPARED_PATTERNS: usize = 32;

/// The most schemas that are searched, through `$ref` and `allOf`, for an annotation.
const MAX_SEARCHED_SCHEMAS: usize = 32;

impl Lowerer<'_, '_> {
    pub(super) fn object(&mut self, site: &Site, whole: &Site) -> NodeId {
        let Some(size) = count(site, "minProperties", "maxProperties") else {
            return self.push(site, Node::NEVER);
        };
        let mut required = Vec::from_iter(site.elements("required").iter().flat_map(Json::as_str));
        let leniency = self.let_off(&mut required, site, whole);
        let mut object = Object { fields: self.fields(site, &required), rules: Vec::new(), size };
        let mut parts = self.pattern_properties(site, &mut object);
        if object.wildcard().is_none() {
            let others = site.get("additionalProperties");
            let mut value = self.child_or_any(site, others);
            if self.program[value] == Node::Any && self.registry.options.keep_unknown {
                value = self.push(site, Node::Raw);
            }
            object.rules.push(KeyRule { doc: others.and_then(doc), ..KeyRule::new(None, value) });
        }
        parts.insert(0, self.push(site, Node::Object(object)));
        self.program.readings.leniencies.extend(leniency.map(|it| (parts[0], it)));

        let unnamed = Vec::from_iter(required.into_iter().filter(|it| site.property(it).is_none()));
        if !unnamed.is_empty() {
            parts.push(self.with_keys(site, &unnamed));
        }
        if let Some(json) = site.get("propertyNames") {
            let key = self.check(site, json);
            parts.push(self.push_at(site, json, Node::Keys(key)));
        }
        parts.extend(self.unevaluated(site, Kind::Object));
        self.push(site, Node::All(parts))
    }

    /// What matches the objects that have all of `keys`.
    pub(super) fn with_keys(&mut self, site: &Site, keys: &[&str]) -> NodeId {
        let any = self.push(site, Node::Any);
        let fields = keys.iter().map(|&key| Field::new(key.into(), Presence::Required, any));
        self.push(site, Node::Object(Object::open(fields.collect(), any)))
    }

    /// Takes the one-way keys out of the `keys` that `site` requires. In OpenAPI, any part of the
    /// `whole` that `site` belongs to may say that a key is one.
    fn let_off(&mut self, keys: &mut Vec<&str>, site: &Site, whole: &Site) -> Option<Leniency> {
        if !site.dialect.is_openapi || keys.is_empty() {
            return None;
        }
        let mut holders = self.with_bases(site);
        if whole.key() != site.key() {
            holders.extend(self.with_bases(whole));
        }
        let (mut read_only, mut write_only) = (Vec::new(), Vec::new());
        keys.retain(|&key| {
            let schemas =
                Vec::from_iter(holders.iter().flat_map(|it| self.property_schemas(it, key)));
            let [is_read_only, is_write_only] =
                ["readOnly", "writeOnly"].map(|mark| schemas.iter().any(|it| it.is_set(mark)));
            read_only.extend(is_read_only.then(|| key.to_owned()));
            write_only.extend(is_write_only.then(|| key.to_owned()));
            !is_read_only && !is_write_only
        });
        let is_lenient = !read_only.is_empty() || !write_only.is_empty();
        is_lenient.then_some(Leniency::OneWay { read_only, write_only })
    }

    /// The schema of the property `key` of `holder`, if it has one, with those that it takes in.
    fn property_schemas(&mut self, holder: &Site, key: &str) -> Vec<Site> {
        let Some(json) = holder.property(key) else { return Vec::new() };
        let property = self.registry.child(holder, json);
        self.with_bases(&property)
    }

    /// `site`, then the schemas that it takes in through `$ref` and `allOf`, nearest first.
    pub(super) fn with_bases(&mut self, site: &Site) -> Vec<Site> {
        let mut found = vec![site.clone()];
        let mut next = 0;
        while next < found.len().min(MAX_SEARCHED_SCHEMAS) {
            let site = found[next].clone();
            found.extend(self.registry.follow(&site, "$ref").and_then(Result::ok));
            let parts = site.elements("allOf").iter().take(MAX_SEARCHED_SCHEMAS);
            found.extend(parts.map(|json| self.registry.child(&site, json)));
            next += 1;
        }
        found
    }

    fn fields(&mut self, site: &Site, required: &[&str]) -> Vec<Field> {
        let required: HashSet<_> = required.iter().copied().collect();
        let mut fields = Vec::new();
        for member in site.members("properties") {
            let value = self.child(site, &member.value);
            let mut field = Field::new(member.key.to_string(), Presence::Optional, value);
            field.doc = doc(&member.value);
            if required.contains(&*member.key) {
                field.presence = Presence::Required;
            } else if self.registry.options.defaults {
                field.default = self.property_schemas(site, &member.key).iter().find_map(default);
            }
            fields.push(field);
        }
        fields
    }

    /// Adds `patternProperties` to `object`, and gives the further objects that they need.
    ///
    /// In a schema, every pattern that matches a key applies. In an object node only the field or
    /// the first rule does. So a pattern that may share keys with those gets an object of its own.
    fn pattern_properties(&mut self, site: &Site, object: &mut Object) -> Vec<NodeId> {
        let members = site.members("patternProperties");
        let mut parts = Vec::new();
        for member in members {
            let value = self.child(site, &member.value);
            let Some(regex) = self.regex(site, &member.key, member.key_span.clone()) else {
                continue;
            };
            let is_shadowed = members.len() > MAX_COMPARED_PATTERNS
                || object.rules.iter().any(|earlier| {
                    self.program[earlier.value] != self.program[value]
                        && !earlier.key.as_ref().is_some_and(|it| it.is_disjoint(&regex))
                });
            let key = Some(regex.clone()).filter(|it| !it.matches_everything());
            let mut is_undecided = false;
            for Field { key, value: own, .. } in &mut object.fields {
                match regex.matches(key) {
                    Some(true) => *own = self.push(site, Node::All(vec![*own, value])),
                    Some(false) => {}
                    None => is_undecided = true,
                }
            }
            if (is_shadowed || is_undecided) && self.program[value] != Node::Any {
                let mut rules = vec![KeyRule::new(key.clone(), value)];
                rules.extend(key.is_some().then(|| KeyRule::new(None, self.push(site, Node::Any))));
                parts.push(self.push(site, Node::Object(Object { rules, ..Object::default() })));
            }
            if object.wildcard().is_none() {
                object.rules.push(KeyRule { doc: doc(&member.value), ..KeyRule::new(key, value) });
            }
        }
        parts
    }
}

fn default(site: &Site) -> Option<DefaultValue> {
    let value = site.json.get("default")?;
    Some(DefaultValue { json: value.to_value()?.to_string(), origin: site.origin(value.span()) })
}
