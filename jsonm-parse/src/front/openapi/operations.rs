//! Finds the JSON bodies of an OpenAPI 3 document's operations.

use mime::Mime;

use crate::{
    Diagnostic, Lint,
    front::{
        Parsed,
        schema::{
            registry::{METHODS, Registry, Schema},
            tree::{Json, Member},
        },
    },
    names::{self, Scope},
    source::Report,
    words::code,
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
    let item = match registry.followed_part(paths, json) {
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

/// `id` serves if it has no `operationId`.
fn operation(registry: &mut Registry, item: &Schema, json: &Json, id: &str) -> Parsed<Operation> {
    let (operation, _) = registry.followed_part(item, json)?;
    let id = operation.json.text_of("operationId").unwrap_or(id);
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
    let (holder, component) = registry.followed_part(parent, json)?;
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

/// The entry of the `content` of `holder` that its body is read from.
fn json_media<'h>(report: &mut Report, holder: &'h Schema) -> Option<&'h Member> {
    let content = holder.json.get("content")?.members();
    // The choice decides released types, so it stays as it was made. A better one is warned of.
    let essence = |it: &Member| it.key.split(';').next().unwrap_or_default().trim().to_lowercase();
    let plain = content.iter().find(|it| essence(it) == "application/json");
    let chosen = plain.or_else(|| content.iter().find(|it| essence(it).ends_with("+json")));

    let ranked =
        content.iter().filter_map(|it| Some((json_rank(&it.key.trim().parse().ok()?)?, it)));
    let schema = |it: &Member| it.value.get("schema").and_then(Json::to_value);
    if let Some((rank, best)) = ranked.min_by_key(|(rank, _)| *rank)
        && chosen.is_none_or(|chosen| rank == 0 && schema(chosen) != schema(best))
    {
        let message = match chosen {
            Some(chosen) => format!("this body is read from {}, not from this", code(&chosen.key)),
            None => format!("{} is JSON, but this body gets no module", code(&best.key)),
        };
        let warning = holder.origin(best.key_span.clone()).diagnostic(message);
        let help = "list a plain `application/json` first; `--edition 2` reads this as it is";
        report.warn(Lint::MediaType, warning.with_help(help));
    }
    chosen
}

/// How plainly `media` is JSON, if it is: 0 for `application/json` with no parameters but `charset`.
fn json_rank(media: &Mime) -> Option<u8> {
    let is_json = media.subtype() == mime::JSON;
    if is_json && media.type_() == mime::APPLICATION && media.suffix().is_none() {
        return Some(media.params().any(|(name, _)| name != mime::CHARSET).into());
    }
    (media.suffix() == Some(mime::JSON) || (is_json && media.type_() == mime::APPLICATION))
        .then_some(2)
}
