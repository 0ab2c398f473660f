//! OpenAPI's `discriminator`, which says what branch a document is meant for and changes no answer.

use std::collections::HashMap;

use super::Lowerer;
use crate::{
    front::schema::{
        registry::{Schema, Site, components, uri},
        tree::{Json, JsonId},
    },
    ir::NodeId,
};

/// The most references in a row that are followed from a branch or from a mapping's value.
const MAX_ALIASES: usize = 8;

impl Lowerer<'_, '_> {
    /// Gives each of `branches`, which were made of `written`, the tag that picks it. Without a
    /// mapping, that is the name of the component that the branch refers to.
    pub(super) fn tag_branches(&mut self, site: &Site, written: &[Json], branches: &[NodeId]) {
        let Some(discriminator) = site.get("discriminator") else { return };
        let Some(key) = discriminator.text_of("propertyName") else { return };
        let mapping = discriminator.get("mapping").map_or(&[][..], Json::members);
        let registry = &self.registry;

        // Of several branches on a mapped value's way, the nearest is meant.
        let mut branch_at = HashMap::new();
        let target = |branch: &Json| registry.resolve_if_read(site, branch.get("$ref")?);
        let ways = Vec::from_iter(written.iter().map(|branch| self.way(target(branch))));
        for step in 0..MAX_ALIASES {
            for (index, way) in ways.iter().enumerate().filter(|(_, way)| step < way.len()) {
                branch_at.entry(way[step]).or_insert(index);
            }
        }
        let mut resolved = vec![Vec::new(); written.len()];
        for member in mapping {
            let named = components(&registry.document_of(site).root)
                .and_then(|all| all.get(member.value.as_str()?));
            let named = named.map(|json| registry.schema(json, site.resource));
            let way = self.way(named.or_else(|| registry.resolve_if_read(site, &member.value)));
            if let Some(&index) = way.iter().find_map(|id| branch_at.get(id)) {
                resolved[index].push(member.key.to_string());
            }
        }

        for ((json, &branch), resolved) in written.iter().zip(branches).zip(resolved) {
            let Some(reference) = json.text_of("$ref") else { continue };
            let component = uri::last_segment(reference);
            let is_spelled_alike =
                |target: &str| target == reference || Some(target) == component.as_deref();
            let mapped =
                mapping.iter().filter(|it| it.value.as_str().is_some_and(is_spelled_alike));
            let tag = |values: Vec<String>| (!values.is_empty()).then(|| (key.to_owned(), values));
            let by_text = tag(mapped.map(|it| it.key.to_string()).collect())
                .or_else(|| tag(Vec::from_iter(component.clone())));
            if let Some(tag) = tag(resolved).or(by_text.clone()) {
                let label = self.program.label_mut(branch);
                (label.tag, label.naming_tag) = (Some(tag), by_text);
            }
        }
    }

    /// `start`, and the schemas that it leads to for as long as each is only a `$ref`.
    fn way(&self, start: Option<Schema>) -> Vec<JsonId> {
        let next = |it: &Schema| self.registry.resolve_if_read(it, it.lone_reference()?);
        std::iter::successors(start, next).take(MAX_ALIASES).map(|it| it.json.id()).collect()
    }
}
