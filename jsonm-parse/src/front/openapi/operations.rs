//! Finds the JSON bodies of an OpenAPI 3 document's operations.

use super::media::json_media;
use crate::{
    Diagnostic, Lint,
    front::{
        Parsed,
        schema::{
            registry::{METHODS, Part, Registry, Schema},
            tree::{Json, Member},
        },
    },
    names::{self, Scope},
};

#[derive(Debug, Default)]
pub(super) struct Operation {
    /// Its `operationId`, or else its method and path; numbered if another has the same.
    pub id: String,
    pub bodies: Vec<Body>,
    /// What kept some of its bodies from being read.
    pub faults: Vec<Diagnostic>,
    /// Whether it is a webhook whose name starts with `x-`. Those were once skipped, so a document
    /// must still compile if one of them has a broken reference.
    pub is_dispensable: bool,
}

/// A request or a response.
#[derive(Debug, Clone)]
pub(super) struct Body {
    /// `request`, `response_200` or the like.
    pub role: String,
    /// The words of its type's name.
    pub title: String,
    pub schema: Schema,
}

/// The operations of the paths and webhooks of the document `root`.
pub(super) fn all(registry: &mut Registry, root: &Schema) -> Vec<Operation> {
    let mut operations = Vec::new();
    for section in ["paths", "webhooks"] {
        let Some(paths) = root.json.get(section) else { continue };
        let paths = match registry.followed(root, paths) {
            Ok((paths, _)) => paths,
            Err(fault) => {
                operations.push(unreadable(section, fault));
                continue;
            }
        };
        // Among paths, `x-` marks an extension. Among webhooks it is a name like any other.
        for Member { key: path, value, .. } in paths.json.members() {
            if !path.starts_with("x-") {
                operations.extend(path_item(registry, &paths, path, value));
            } else if section == "webhooks" {
                for mut operation in path_item(registry, &paths, path, value) {
                    for fault in operation.faults.drain(..) {
                        registry.report.warn(Lint::BrokenReference, fault.advisory());
                    }
                    operations.push(Operation { is_dispensable: true, ..operation });
                }
            }
        }
    }
    // They go last, so that they take no name from the others.
    operations.sort_by_key(|operation| operation.is_dispensable);
    let mut modules = Scope::default();
    for operation in &mut operations {
        let module = names::snake(&operation.id, "operation");
        let is_taken = modules.has(&module);
        let numbered = modules.claim(&module);
        if is_taken {
            operation.id = numbered;
        }
    }
    operations
}

fn unreadable(id: &str, fault: Diagnostic) -> Operation {
    Operation { id: id.into(), faults: vec![fault], ..Operation::default() }
}

fn path_item(registry: &mut Registry, paths: &Schema, path: &str, json: &Json) -> Vec<Operation> {
    let item = match followed_part(registry, paths, json) {
        Ok((item, _)) => item,
        Err(fault) => return vec![unreadable(path, fault)],
    };
    // Operations may also stand beside the path item's `$ref`.
    let own = json.get("$ref").map(|_| registry.schema(json, paths.resource));
    let mut operations = Vec::new();
    for holder in [item].into_iter().chain(own) {
        for Member { key: method, value, .. } in methods(&holder.json) {
            let id = format!("{} {path}", method.to_lowercase());
            let read = operation(registry, &holder, value, &id);
            operations.push(read.unwrap_or_else(|fault| unreadable(&id, fault)));
        }
    }
    operations
}

fn methods(path_item: &Json) -> impl Iterator<Item = &Member> {
    let usual = path_item.members().iter().filter(|member| METHODS.contains(&&*member.key));
    usual.chain(path_item.get("additionalOperations").into_iter().flat_map(Json::members))
}

fn operation(
    registry: &mut Registry,
    parent: &Schema,
    json: &Json,
    unnamed: &str,
) -> Parsed<Operation> {
    let (operation, _) = followed_part(registry, parent, json)?;
    let id = operation.json.text_of("operationId").unwrap_or(unnamed);
    let responses = operation.json.get("responses").map(|it| registry.followed(&operation, it));
    let responses = responses.transpose()?;
    let mut read = Operation { id: id.to_owned(), ..Operation::default() };
    let mut add = |parent, json, role| match body(registry, parent, json, id, role) {
        Ok(body) => read.bodies.extend(body),
        Err(fault) => read.faults.push(fault),
    };
    if let Some(request) = operation.json.get("requestBody") {
        add(&operation, request, "request".to_owned());
    }
    if let Some((responses, _)) = &responses {
        for status in responses.json.members().iter().filter(|it| !it.key.starts_with("x-")) {
            add(responses, &status.value, format!("response_{}", status.key.to_lowercase()));
        }
    }
    Ok(read)
}

/// The JSON body of a request or a response, if it has one.
fn body(
    registry: &mut Registry,
    parent: &Schema,
    json: &Json,
    operation: &str,
    role: String,
) -> Parsed<Option<Body>> {
    let (holder, component) = followed_part(registry, parent, json)?;
    let Some(media) = json_media(registry.report, &holder) else { return Ok(None) };
    let (media, _) = registry.followed(&holder, &media.value)?;
    let json = media.json.get("schema").cloned().unwrap_or_else(|| Json::always(media.json.span()));
    registry.register_within(&json, media.resource);
    let noun = role.split('_').next().unwrap_or_default();
    let title = match component {
        Some(name) if name.to_lowercase().contains(noun) => name,
        Some(name) => format!("{name} {noun}"),
        None => format!("{operation} {role}"),
    };
    Ok(Some(Body { role, title, schema: registry.schema(&json, media.resource) }))
}

/// As [`Registry::followed`], for an object that may lie in a file whose schemas are not registered.
fn followed_part(
    registry: &mut Registry,
    parent: &Schema,
    json: &Json,
) -> Parsed<(Schema, Option<String>)> {
    let (object, name) = registry.followed(parent, json)?;
    if object.json.id() != json.id() {
        registry.register_part(&object.json, Part::Fixed, object.resource);
    }
    Ok((object, name))
}
