//! OpenAPI, as a thin reader above JSON Schema: it finds a document's components and the bodies of
//! its operations, and leaves the schemas themselves to [`schema`](super::schema).

mod operations;

use std::collections::HashSet;

use super::schema::{
    Inventory,
    input::{NamedSchema, Role},
    registry::{Site, components},
};
use crate::names;

/// Lists the components and the bodies of the OpenAPI document `root`.
pub(crate) fn list(inventory: &mut Inventory, root: &Site) {
    inventory.defs(root, components(&root.json));
    // The bodies of OpenAPI 2.0 have another form, and are not read.
    if root.json.get("openapi").is_none() {
        return;
    }
    let mut named = HashSet::new();
    for operation in operations::all(inventory.registry, root) {
        for body in operation.bodies {
            let site = inventory.registry.enter(body.schema, &root.scope);
            let target = inventory.lone_target(&site);
            let is_nameless = target.as_ref().is_none_or(|it| inventory.is_nameless(it));
            let site = target.unwrap_or(site);
            let type_name = (is_nameless && named.insert(site.key()))
                .then(|| inventory.reserve(&site, &names::camel(&body.title, "Body")));
            let role = Role::Body(body.role, operation.is_dispensable);
            let name = operation.id.clone();
            inventory.input.entries.push(NamedSchema { role, name, type_name, site });
        }
        inventory.input.operations.push((operation.id, operation.faults));
    }
}
