//! The keywords of arrays.

use super::{Lowerer, count};
use crate::{
    front::schema::{registry::Site, tree::Json},
    ir::{Array, Count, Cut, Entry, Kind, Node, NodeId},
};

/// The schemas of the first elements, and the one of all the others.
pub(super) fn item_schemas(site: &Site) -> (&[Json], Option<&Json>) {
    match site.get("items") {
        Some(items) if items.is_array() => (items.elements(), site.get("additionalItems")),
        items => (site.elements("prefixItems"), items),
    }
}

impl Lowerer<'_, '_> {
    pub(super) fn array(&mut self, site: &Site) -> NodeId {
        let Some(length) = count(site, "minItems", "maxItems") else {
            return self.push(site, Node::NEVER);
        };
        let (first, others) = item_schemas(site);
        let mut lane: Vec<_> =
            first.iter().map(|json| Entry::new(self.child(site, json), Count::OPTIONAL)).collect();
        lane.push(Entry::new(self.child_or_any(site, others), Count::ANY));
        let cut = if first.is_empty() { Cut::Greedy } else { Cut::Positional };
        let array = Array { lanes: vec![lane], length, cut, is_unique: site.is_set("uniqueItems") };

        let mut parts = vec![self.push(site, Node::Array(array))];
        parts.extend(self.contains(site));
        parts.extend(self.unevaluated(site, Kind::Array));
        self.push(site, Node::All(parts))
    }

    fn contains(&mut self, site: &Site) -> Option<NodeId> {
        let json = site.get("contains")?;
        let element = self.check(site, json);
        let by_default = Count { min: site.get("minContains").is_none().into(), max: None };
        let times = count(site, "minContains", "maxContains").and_then(|it| it.and(by_default));
        let node = times.map_or(Node::NEVER, |times| Node::Contains(element, times));
        (times != Some(Count::ANY)).then(|| self.push_at(site, json, node))
    }
}
