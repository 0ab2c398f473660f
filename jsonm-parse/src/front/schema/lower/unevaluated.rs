//! `unevaluatedProperties` and `unevaluatedItems`.
//!
//! Every schema that applies to the same value may evaluate some members or elements. Each becomes
//! a claim, with the condition under which that schema applies and matches.

use indexmap::IndexMap;

use super::{Lowerer, applicator::DEPENDENCIES, array::item_schemas};
use crate::{
    front::schema::{
        Draft,
        registry::{REFERENCES, Site},
        tree::Json,
    },
    ir::{Claim, Cover, Kind, Node, NodeId, StringTest, Unclaimed},
};

/// What the value must match for a schema to count; none if it always does.
type Condition = Option<NodeId>;

impl Lowerer<'_, '_> {
    /// The test of the members or elements that `site` leaves unevaluated, if it has one.
    pub(super) fn unevaluated(&mut self, site: &Site, kind: Kind) -> Option<NodeId> {
        let keyword =
            if kind == Kind::Object { "unevaluatedProperties" } else { "unevaluatedItems" };
        let json = site.get(keyword)?;
        let rest = self.child(site, json);
        if self.program[rest] == Node::Any {
            return None;
        }
        let (any, mut claims) = (self.push(site, Node::Any), Vec::new());
        for (applied, condition) in self.applied_schemas(site) {
            let is_nested = applied.key() != site.key() && applied.get(keyword).is_some();
            let is_open = applied.get("additionalProperties").is_some();
            let covers = match kind {
                Kind::Object if is_nested || is_open => vec![Cover::Keys(any)],
                Kind::Object => Vec::from_iter(self.evaluated_keys(&applied).map(Cover::Keys)),
                _ if is_nested => vec![Cover::Elements(any)],
                _ => self.evaluated_elements(&applied, any),
            };
            let when = condition.unwrap_or(any);
            claims.extend(covers.into_iter().map(|covers| Claim { when, covers }));
        }
        Some(self.push_at(site, json, Node::Unclaimed(Unclaimed { kind, claims, rest })))
    }

    /// What matches the keys that `properties` and `patternProperties` evaluate, if there are any.
    fn evaluated_keys(&mut self, site: &Site) -> Option<NodeId> {
        if let Some(&keys) = self.made.evaluated_keys.get(&site.json.id()) {
            return Some(keys);
        }
        let names =
            site.members("properties").iter().map(|it| StringTest::Literal(it.key.to_string()));
        let patterns = site.members("patternProperties").iter();
        let patterns = patterns.filter_map(|it| self.regex(site, &it.key, it.key_span.clone()));
        let tests: Vec<_> = names.chain(patterns.map(StringTest::Regex)).collect();
        let keys: Vec<_> = tests.into_iter().map(|it| self.push(site, Node::String(it))).collect();
        let keys = (!keys.is_empty()).then(|| self.push(site, Node::Or(keys)))?;
        self.made.evaluated_keys.insert(site.json.id(), keys);
        Some(keys)
    }

    fn evaluated_elements(&mut self, site: &Site, any: NodeId) -> Vec<Cover> {
        let (first, others) = item_schemas(site);
        if others.is_some() {
            return vec![Cover::Elements(any)];
        }
        let mut covers =
            Vec::from_iter((!first.is_empty()).then_some(Cover::First(first.len() as u32)));
        let contained = site.get("contains").filter(|_| site.dialect.draft >= Draft::Draft202012);
        covers.extend(contained.map(|json| Cover::Elements(self.borrowed(site, json))));
        covers
    }

    /// `start` and every schema that it applies to the same value. Those on a cycle are missing,
    /// but the loader refuses such a cycle.
    fn applied_schemas(&mut self, start: &Site) -> Vec<(Site, Condition)> {
        // Each schema, with how many of the ways that lead to it are not yet taken.
        let mut sites = IndexMap::from([(start.key(), (start.clone(), 0))]);
        let mut edges = Vec::new();
        while let Some((_, (site, _))) = sites.get_index(edges.len()) {
            let targets = self.applied_directly(site).into_iter().map(|(target, condition)| {
                let entry = sites.entry(target.key());
                let index = entry.index();
                entry.or_insert((target, 0_usize)).1 += 1;
                (index, condition)
            });
            edges.push(Vec::from_iter(targets));
        }

        // A schema is taken once all the ways that lead to it are known.
        let mut ways: Vec<Vec<Condition>> = vec![Vec::new(); sites.len()];
        let (mut ready, mut applied) = (Vec::from_iter((sites[0].1 == 0).then_some(0)), Vec::new());
        ways[0].push(None);
        while let Some(index) = ready.pop() {
            let conditions: Option<Vec<_>> = ways[index].iter().copied().collect();
            let condition = conditions.map(|conditions| self.push(start, Node::Or(conditions)));
            for &(target, step) in edges[index].iter().rev() {
                let both: Vec<_> = condition.into_iter().chain(step).collect();
                ways[target].push((!both.is_empty()).then(|| self.push(start, Node::All(both))));
                sites[target].1 -= 1;
                ready.extend((sites[target].1 == 0).then_some(target));
            }
            applied.push((sites[index].0.clone(), condition));
        }
        applied
    }

    /// The node of the schema `json` inside `parent`, which may lie in another def. If it has claims
    /// of its own, those may lead back here, so it becomes a def too.
    fn borrowed(&mut self, parent: &Site, json: &Json) -> NodeId {
        let site = self.registry.child(parent, json);
        if self.made.nodes.contains_key(&site.key()) || !mentions_unevaluated(json) {
            return self.check(parent, json);
        }
        let name = json.text_of("title").unwrap_or("case");
        let def = self.def(&site, &format!("#{name}"));
        self.push(&site, Node::Ref(def))
    }

    fn applied_directly(&mut self, site: &Site) -> Vec<(Site, Condition)> {
        let bases = site.elements("allOf").iter().filter(|json| !self.extends_itself(site, json));
        let mut inner = Vec::from_iter(bases.map(|json| (json, None)));
        for json in site.elements("anyOf").iter().chain(site.elements("oneOf")) {
            inner.push((json, Some(self.borrowed(site, json))));
        }
        if let Some(json) = site.get("if") {
            let test = self.borrowed(site, json);
            inner.push((json, Some(test)));
            inner.extend(site.get("then").map(|json| (json, Some(test))));
            let otherwise = site.get("else");
            inner.extend(otherwise.map(|json| (json, Some(self.push(site, Node::Not(test))))));
        }
        let dependencies = DEPENDENCIES.iter().flat_map(|it| site.members(it));
        for member in dependencies.filter(|member| member.value.is_object()) {
            inner.push((&member.value, Some(self.with_keys(site, &[&member.key]))));
        }

        let targets = REFERENCES.iter().filter_map(|it| self.registry.follow(site, it)?.ok());
        let mut applied: Vec<_> = targets.map(|target| (target, None)).collect();
        applied.extend(inner.into_iter().map(|(json, it)| (self.registry.child(site, json), it)));
        applied
    }
}

fn mentions_unevaluated(json: &Json) -> bool {
    json.members().iter().any(|it| it.key.starts_with("unevaluated"))
        || json.children().any(mentions_unevaluated)
}
