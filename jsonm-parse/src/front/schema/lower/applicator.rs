//! The keywords that apply other schemas to the same value.

use super::Lowerer;
use crate::{
    Lint,
    front::schema::{
        registry::{REFERENCES, Site, Unresolved},
        tree::Json,
    },
    ir::{Node, NodeId},
};

/// The keywords that ask more of an object if it has some key.
pub(super) const DEPENDENCIES: [&str; 3] =
    ["dependencies", "dependentRequired", "dependentSchemas"];

impl Lowerer<'_, '_> {
    /// The nodes of references and of `allOf`. `whole` is `site`, or the schema that it is a part of.
    pub(super) fn bases(&mut self, site: &Site, whole: &Site) -> Vec<NodeId> {
        let mut parts = Vec::from_iter(REFERENCES.iter().filter_map(|it| self.reference(site, it)));
        let listed = site.elements("allOf");
        for json in listed {
            if listed.len() > 1 && self.extends_itself(site, json) {
                let warning = site.fault(json, "this def extends itself, which adds nothing");
                self.warn(Lint::ExtendsItself, site, warning.with_help("was another def meant?"));
            } else {
                self.whole = Some(whole.clone());
                parts.push(self.check(site, json));
                self.whole = None;
            }
        }
        parts
    }

    /// Whether `part`, in the `allOf` of the def `site`, is only a `$ref` to that def. Published
    /// schemas have this slip. It is the one cycle with a plain meaning: that of the other parts.
    pub(super) fn extends_itself(&mut self, site: &Site, part: &Json) -> bool {
        let part = self.registry.child(site, part);
        site.json.id() != self.registry.document_of(site).root.id()
            && part.lone_reference().is_some()
            && matches!(self.registry.follow(&part, "$ref"), Some(Ok(it)) if it.key() == site.key())
    }

    fn reference(&mut self, site: &Site, keyword: &str) -> Option<NodeId> {
        let reference = site.get(keyword)?;
        match self.registry.follow(site, keyword)? {
            Ok(target) => {
                let def = self.def(&target, reference.as_str()?);
                Some(self.push_at(site, reference, Node::Ref(def)))
            }
            Err(Unresolved { fault, is_missing: true }) => {
                let stand_in = self.push_at(site, reference, Node::NEVER);
                self.missing.push((stand_in, fault));
                // The stand-in itself must stay where it is, even if this schema becomes a def.
                Some(self.push_at(site, reference, Node::Not(stand_in)))
            }
            Err(Unresolved { fault, .. }) => {
                self.registry.report.error(fault);
                None
            }
        }
    }

    /// The nodes of `anyOf` and `oneOf`.
    pub(super) fn branches(&mut self, site: &Site) -> Vec<NodeId> {
        let mut unions = Vec::new();
        for keyword in ["anyOf", "oneOf"] {
            let Some(list) = site.get(keyword).filter(|it| it.is_array()) else { continue };
            let lower = if site.get("type").is_some() { Self::check } else { Self::child };
            let branches: Vec<_> = list.elements().iter().map(|it| lower(self, site, it)).collect();
            self.tag_branches(site, list.elements(), &branches);
            unions.push(match keyword {
                "oneOf" if branches.len() > 1 => self.push_at(site, list, Node::One(branches)),
                _ => self.push(site, Node::Or(branches)),
            });
        }
        unions
    }

    /// The nodes of `if`, `not` and the [`DEPENDENCIES`].
    pub(super) fn conditions(&mut self, site: &Site) -> Vec<NodeId> {
        let mut parts = Vec::new();
        if let Some(json) = site.get("if") {
            let [test, then, otherwise] = ["if", "then", "else"].map(|it| match site.get(it) {
                Some(json) => self.check(site, json),
                None => self.push(site, Node::Any),
            });
            parts.push(self.push_at(site, json, Node::If { test, then, otherwise }));
        }
        if let Some(json) = site.get("not") {
            let refused = self.check(site, json);
            parts.push(self.push_at(site, json, Node::Not(refused)));
        }
        for member in DEPENDENCIES.iter().flat_map(|it| site.members(it)) {
            let test = self.with_keys(site, &[&member.key]);
            let then = if member.value.is_array() {
                let keys = member.value.elements().iter().filter_map(Json::as_str);
                self.with_keys(site, &Vec::from_iter(keys))
            } else {
                self.check(site, &member.value)
            };
            let otherwise = self.push(site, Node::Any);
            parts.push(self.push_at(site, &member.value, Node::If { test, then, otherwise }));
        }
        parts
    }
}
