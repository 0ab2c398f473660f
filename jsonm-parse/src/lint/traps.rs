//! Spellings that mean something else than they seem to.

use std::{collections::HashSet, ops::Bound};

use itertools::Itertools;

use super::written::{as_string, is_json, is_literal, token};
use crate::{
    Diagnostic,
    analysis::Survey,
    ir::{
        Array, Count, Field, Node, NodeId, Number, NumberClass, NumberTest, Object, Presence,
        Program,
    },
    quoted,
};

/// The keywords that people put in quotes by mistake.
const QUOTED_TYPES: [&str; 6] = ["string", "int", "integer", "float", "number", "boolean"];

/// The warnings about `node` itself. `tags` is what [`tags`] gave.
pub(super) fn spelling(program: &Program, node: NodeId, tags: &HashSet<NodeId>) -> Vec<Diagnostic> {
    match &program[node] {
        Node::Array(array) => Vec::from_iter(array_of_one(program, node, array)),
        Node::Number(test) => Vec::from_iter(integer_range(program, node, test)),
        Node::Object(object) => {
            let mut found = quoted_types(program, object, tags);
            found.extend(object.fields.iter().filter_map(|it| mark_inside_key(program, it)));
            found
        }
        _ => Vec::new(),
    }
}

/// `[string]`. `["v1"]` is plain JSON, and `[(string)]` and `[string](1)` say what they mean.
fn array_of_one(program: &Program, node: NodeId, array: &Array) -> Option<Diagnostic> {
    let [entries] = &array.lanes[..] else { return None };
    let [entry] = &entries[..] else { return None };
    let origin = program.origin(node);
    let is_parenthesized = origin.source.text[origin.span.end..].trim_start().starts_with('(');
    let is_explicit = is_parenthesized || array.length == Count::ONE;
    if entry.count != Count::ONE || is_explicit || is_json(program, entry.node) {
        return None;
    }
    let written = token(program, entry.node);
    let after = &origin.source.text[program.origin(entry.node).span.end..];
    let is_one_token = program[entry.node].children().is_empty() && after.starts_with(']');
    let item = if is_one_token { written } else { "…" };
    let help =
        format!("write `[({item})*]` for any number of elements, or `[({item}){{1}}]` for one");
    Some(origin.diagnostic("this array has exactly one element").with_help(help))
}

/// `int[-90, 90]` and `int(1, 5)`.
fn integer_range(program: &Program, node: NodeId, test: &NumberTest) -> Option<Diagnostic> {
    let (keyword, origin) = (token(program, node), program.origin(node));
    let is_negative = |bound| match bound {
        Bound::Included(Number::Integer(end)) => end < 0,
        Bound::Excluded(Number::Integer(end)) => end < -1,
        _ => false,
    };
    if test.class == NumberClass::Unsigned && (is_negative(test.min) || is_negative(test.max)) {
        let signed =
            if keyword == "int" { "integer".to_owned() } else { keyword.replace('u', "i") };
        let range = range_after(&origin.source.text[origin.span.end..]);
        let warning = origin.diagnostic(format!("`{keyword}` has no negative numbers"));
        return Some(warning.with_help(format!("write `{signed}{range}`")));
    }
    let excluded = |bound| match bound {
        Bound::Excluded(Number::Integer(end)) => Some(end),
        _ => None,
    };
    let (min, max) = (excluded(test.min)?, excluded(test.max)?);
    if matches!(test.class, NumberClass::Float | NumberClass::Any) {
        return None;
    }
    let mut help = format!("write `{keyword}[{min}, {max}]` to include them");
    let within = min.checked_add(1).zip(max.checked_sub(1));
    if let Some((least, greatest)) = within.filter(|(a, b)| a <= b) {
        help += &format!(", or `{keyword}[{least}, {greatest}]` if this is meant");
    }
    let message = format!("round brackets leave out both {min} and {max}");
    Some(origin.diagnostic(message).with_help(help))
}

/// The range at the start of `text`, such as `[-90, 90]`.
fn range_after(text: &str) -> &str {
    let range = text.find([']', ')']).map(|end| text[..=end].trim_start());
    range.filter(|range| !range.contains(['/', '\n'])).unwrap_or("[…]")
}

/// `"name": "string"`. In `{"type": "string", "maxLength": int}` the string is meant.
fn quoted_types(program: &Program, object: &Object, tags: &HashSet<NodeId>) -> Vec<Diagnostic> {
    let fields = object.fields.iter().map(|field| (&*field.key, field.value));
    let members = fields.chain(object.rules.iter().map(|rule| ("", rule.value)));
    let quoted_type = |(key, value)| {
        let text = as_string(program, value).filter(|text| QUOTED_TYPES.contains(text))?;
        (!tags.contains(&value)).then_some((key, value, text))
    };
    let names_a_type = |key: &str| {
        let key = key.to_lowercase();
        ["type", "kind", "format", "typename", "tag"].iter().any(|ending| key.ends_with(ending))
    };
    let quoted_types = members.filter_map(quoted_type).collect_vec();
    if quoted_types.iter().all(|(key, ..)| names_a_type(key)) {
        return Vec::new();
    }
    let warning = |(_, value, text): (_, NodeId, &str)| {
        let message = format!("this matches only the text {}", quoted(text));
        let help = format!("write `{text}` without quotes");
        program.origin(value).diagnostic(message).with_help(help)
    };
    quoted_types.into_iter().map(warning).collect()
}

/// The strings that tell the objects of a union apart, because another branch has another string
/// under the same key: both strings in `{"is": "int", …} | {"is": "text", …}`.
pub(super) fn tags(survey: &Survey, nodes: &[NodeId]) -> HashSet<NodeId> {
    let (program, mut tags) = (survey.program, HashSet::new());
    for &node in nodes {
        let Node::Or(branches) = &program[node] else { continue };
        let objects = branches.iter().filter_map(|&branch| survey.object(branch));
        let fixed = objects.flat_map(|it| &it.fields).filter(|it| is_literal(program, it.value));
        let by_key = fixed.map(|field| (&field.key, field.value)).into_group_map();
        let differ = |values: &Vec<NodeId>| !values.iter().map(|&it| &program[it]).all_equal();
        tags.extend(by_key.into_values().filter(differ).flatten());
    }
    tags
}

/// `"name?": string`. A sentence, as in `"Are you sure?"`, is meant.
fn mark_inside_key(program: &Program, field: &Field) -> Option<Diagnostic> {
    let name = field.key.strip_suffix('?').filter(|_| field.presence == Presence::Required)?;
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "_-$@.".contains(c)) {
        return None;
    }
    // A field has no origin of its own, but its key stands before its value.
    let origin = program.origin(field.value);
    let written = format!("\"{}\"", field.key);
    let start = origin.source.text[..origin.span.start].rfind(&written)?;
    let message = format!("the `?` is part of the key {}, which is required", quoted(&field.key));
    let help = format!("write `{}?:` for an optional key", quoted(name));
    Some(Diagnostic::new(&origin.source, start..start + written.len(), message).with_help(help))
}
