//! Finds the JSON bodies of an OpenAPI 3 document's operations.

use super::{
    registry::{Registry, Schema, uri},
    tree::{Json, Member},
};
use crate::{
    Diagnostic,
    names::{self, Scope},
};

const METHODS: [&str; 9] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/// The most references in a row from one object that is no schema to the next.
const MAX_REFERENCE_CHAIN: usize = 64;

#[derive(Debug, Clone)]
pub(super) struct Operation {
    /// Its `operationId`, or else its method and path; numbered if another has the same.
    pub id: String,
    pub bodies: Vec<Body>,
    /// What kept some of its bodies from being read.
    pub faults: Vec<Diagnostic>,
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
pub(super) fn operations(registry: &mut Registry, root: &Schema) -> Vec<Operation> {
    let (mut operations, mut modules) = (Vec::new(), Scope::default());
    let mut add = |mut operation: Operation| {
        let module = names::snake(&operation.id, "operation");
        if modules.has(&module) {
            operation.id = modules.claim(&module);
        } else {
            modules.claim(&module);
        }
        operations.push(operation);
    };
    let unreadable =
        |id: &str, fault| Operation { id: id.into(), bodies: Vec::new(), faults: vec![fault] };
    for section in ["paths", "webhooks"] {
        let Some(paths) = root.json.get(section) else { continue };
        let paths = match followed(registry, root, paths) {
            Ok((paths, _)) => paths,
            Err(fault) => {
                add(unreadable(section, fault));
                continue;
            }
        };
        for Member { key: path, value, .. } in without_extensions(&paths.json) {
            match followed(registry, &paths, value) {
                Err(fault) => add(unreadable(path, fault)),
                Ok((item, _)) => {
                    // Operations may also stand beside the path item's `$ref`.
                    let own = registry.schema(value, paths.resource);
                    let holders = [Some(&item), value.get("$ref").map(|_| &own)];
                    for holder in holders.into_iter().flatten() {
                        for Member { key: method, value, .. } in methods(&holder.json) {
                            let id = format!("{} {path}", method.to_lowercase());
                            let read = operation(registry, holder, value, &id);
                            add(read.unwrap_or_else(|fault| unreadable(&id, fault)));
                        }
                    }
                }
            }
        }
    }
    operations
}

fn without_extensions(object: &Json) -> impl Iterator<Item = &Member> {
    object.members().iter().filter(|member| !member.key.starts_with("x-"))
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
) -> Result<Operation, Diagnostic> {
    let (operation, _) = followed(registry, parent, json)?;
    let id = operation.json.text_of("operationId").unwrap_or(unnamed);
    let mut holders = Vec::new();
    if let Some(request) = operation.json.get("requestBody") {
        holders.push(("request".to_owned(), operation.clone(), request.clone()));
    }
    if let Some(responses) = operation.json.get("responses") {
        let (responses, _) = followed(registry, &operation, responses)?;
        for Member { key, value, .. } in without_extensions(&responses.json) {
            let role = format!("response_{}", key.to_lowercase());
            holders.push((role, responses.clone(), value.clone()));
        }
    }
    let (mut bodies, mut faults) = (Vec::new(), Vec::new());
    for (role, parent, json) in holders {
        match body(registry, &parent, &json, id, role) {
            Ok(body) => bodies.extend(body),
            Err(fault) => faults.push(fault),
        }
    }
    Ok(Operation { id: id.to_owned(), bodies, faults })
}

/// The JSON body of a request or a response, if it has one.
fn body(
    registry: &mut Registry,
    parent: &Schema,
    json: &Json,
    operation: &str,
    role: String,
) -> Result<Option<Body>, Diagnostic> {
    let (holder, component) = followed(registry, parent, json)?;
    let content = holder.json.get("content").map_or(&[][..], Json::members);
    let essence = |it: &Member| it.key.split(';').next().unwrap_or_default().trim().to_lowercase();
    let plain = content.iter().find(|it| essence(it) == "application/json");
    let Some(media) = plain.or_else(|| content.iter().find(|it| essence(it).ends_with("+json")))
    else {
        return Ok(None);
    };
    let (media, _) = followed(registry, &holder, &media.value)?;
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

/// The object `json`, or the one that its `$ref` leads to, with the last key on the way there.
pub(super) fn followed(
    registry: &mut Registry,
    parent: &Schema,
    json: &Json,
) -> Result<(Schema, Option<String>), Diagnostic> {
    let (mut object, mut name) = (registry.schema(json, parent.resource), None);
    for _ in 0..MAX_REFERENCE_CHAIN {
        let Some(text) = object.json.text_of("$ref") else { return Ok((object, name)) };
        name = name.or_else(|| uri::segments(&uri::split(text).1).last());
        let reference = object.json.get("$ref").unwrap_or(json);
        object = registry.resolve(&object, reference).map_err(|it| it.into_diagnostic())?;
    }
    let reference = json.get("$ref").unwrap_or(json);
    Err(registry.fault(parent, reference, "this reference leads only to more references"))
}
