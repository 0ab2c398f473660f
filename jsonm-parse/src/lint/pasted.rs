//! A JSON Schema in a `.jsonm` file, which is a valid pattern that matches only that schema.

use super::written::{as_string, is_json};
use crate::{
    Diagnostic,
    ir::{Node, NodeId, Program},
};

const TYPES: [&str; 7] = ["object", "array", "string", "integer", "number", "boolean", "null"];

/// Keywords that, beside a `type`, are seldom anything but a schema.
const CONSTRAINTS: &str = "properties required additionalProperties patternProperties items \
    prefixItems minItems maxItems uniqueItems minLength maxLength pattern format minimum maximum \
    multipleOf enum";

pub(super) fn schema(program: &Program, root: NodeId) -> Option<Diagnostic> {
    let message = "this looks like a JSON Schema, but as a pattern it matches only itself";
    let help = "save it as a `.json` file, and give that to `--schema` or `Build::schema`";
    let is_pasted = is_json(program, root) && is_schema(program, root);
    is_pasted.then(|| program.origin(root).diagnostic(message).with_help(help))
}

/// Whether `node`, which is plain JSON, has the marks of a schema.
fn is_schema(program: &Program, node: NodeId) -> bool {
    let Node::Object(object) = &program[node] else { return false };
    let has = |key: &str| object.fields.iter().any(|field| field.key == key);
    let holds_a_schema = |value: NodeId| {
        let mut children = program[value].children().into_iter();
        children.any(|child| has_type(program, child) || has_reference(program, child))
    };
    (has_type(program, node) && CONSTRAINTS.split(' ').any(has))
        || has_reference(program, node)
        || object.fields.iter().any(|field| match (&*field.key, &program[field.value]) {
            ("$schema", _) => {
                as_string(program, field.value).is_some_and(|uri| uri.contains("json-schema.org"))
            }
            ("properties" | "$defs" | "definitions", Node::Object(_))
            | ("oneOf" | "anyOf" | "allOf", Node::Array(_)) => holds_a_schema(field.value),
            _ => false,
        })
}

/// Whether `node` is an object whose `type` is one of JSON Schema's, or a list of them.
fn has_type(program: &Program, node: NodeId) -> bool {
    member(program, node, "type").is_some_and(|value| {
        let mut names = program[value].children().into_iter().chain([value]);
        names.any(|name| as_string(program, name).is_some_and(|name| TYPES.contains(&name)))
    })
}

fn has_reference(program: &Program, node: NodeId) -> bool {
    let uri = member(program, node, "$ref").and_then(|value| as_string(program, value));
    uri.is_some_and(|uri| uri.starts_with("#/"))
}

fn member(program: &Program, node: NodeId, key: &str) -> Option<NodeId> {
    let Node::Object(object) = &program[node] else { return None };
    object.fields.iter().find(|field| field.key == key).map(|field| field.value)
}
