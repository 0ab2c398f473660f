//! Finds defaults that make a valid document invalid when they are filled in.
//!
//! It makes up objects with the keys that the conditions name, and warns if one of them is such a case.

use jsonm_parse::{
    Diagnostic, Lint,
    lint::{EDITION_2, typed_nodes},
    pattern::{Array, Count, FileId, Node, NodeId, Number, NumberSet, Object, Program, StringTest},
    quoted,
};
use serde_json::{Map, Value};

use crate::Matcher;

/// The most members that are tried beside the required ones, and the most nodes searched for them.
const MAX_TRIED: usize = 64;

/// How deep a made-up value nests.
const MAX_DEPTH: usize = 4;

pub(super) fn warnings(program: &Program) -> Vec<Diagnostic> {
    let conflict = |whole: NodeId| {
        let (objects, checks) = match &program[whole] {
            Node::And(parts) => (objects_of(program, parts[0]), parts[1..].to_vec()),
            Node::One(_) => (objects_of(program, whole), vec![whole]),
            Node::Object(object) if object.size.max.is_some() => (vec![object], Vec::new()),
            Node::Array(array) if array.is_unique => return repeated_element(program, array),
            _ => return None,
        };
        objects.into_iter().find_map(|object| broken_check(program, object, &checks))
    };
    typed_nodes(program).into_iter().filter_map(conflict).collect()
}

/// The objects with defaults that a value of the type of `node` may be read as.
fn objects_of(program: &Program, node: NodeId) -> Vec<&Object> {
    let objects = same_value(program, &[node], Node::typed_children).into_iter();
    objects.filter(|object| object.fields.iter().any(|field| field.default.is_some())).collect()
}

/// The objects among `nodes` and among what `next` leads to from their operators.
fn same_value<'p>(
    program: &'p Program,
    nodes: &[NodeId],
    next: fn(&Node) -> Vec<NodeId>,
) -> Vec<&'p Object> {
    let (mut objects, mut pending) = (Vec::new(), nodes.to_vec());
    for _ in 0..MAX_TRIED {
        match pending.pop().map(|node| &program[program.resolve(node)]) {
            Some(Node::Object(object)) => objects.push(object),
            Some(Node::Array(_)) | None => {}
            Some(operator) => pending.extend(next(operator)),
        }
    }
    objects
}

fn broken_check(program: &Program, object: &Object, checks: &[NodeId]) -> Option<Diagnostic> {
    let defaults: Vec<_> =
        object.fields.iter().filter_map(|it| Some((&it.key, it.default.as_ref()?))).collect();
    defaults.first()?;
    let matcher = Matcher::new(program, FileId(0));
    let passes = |members: &Map<String, Value>| {
        let value = Value::Object(members.clone());
        object.size.contains(members.len()) && checks.iter().all(|&it| matcher.matches(it, &value))
    };
    let least = required_members(program, object, MAX_DEPTH);
    // Each object that the checks name, as a whole and key by key; then a key that nothing names.
    let named = same_value(program, checks, Node::operands);
    let wholes = named.iter().map(|it| required_members(program, it, MAX_DEPTH));
    let fields = named.iter().flat_map(|it| &it.fields).chain(&object.fields);
    let singles =
        fields.map(|it| Map::from_iter([(it.key.clone(), sample(program, it.value, MAX_DEPTH))]));
    let unknown =
        (!object.rules.is_empty()).then(|| Map::from_iter([("other".to_owned(), Value::Null)]));
    let additions = [Map::new()].into_iter().chain(wholes).chain(unknown).chain(singles);
    additions.take(MAX_TRIED).find_map(|added| {
        let mut members = least.clone();
        members.extend(added);
        passes(&members).then_some(())?;
        let (mut filled, mut first_broken) = (members.clone(), None);
        for &(key, default) in defaults.iter().filter(|it| !members.contains_key(it.0)) {
            filled.insert(key.clone(), default.json.parse().ok()?);
            first_broken = first_broken.or((!passes(&filled)).then_some((key, default)));
        }
        let (key, default) = first_broken.filter(|_| !passes(&filled))?;
        let keys = Vec::from_iter(members.keys().map(|key| quoted(key)));
        let document = if keys.is_empty() { "`{}`".to_owned() } else { format!("an object with {}", keys.join(", ")) };
        let message = format!("{document} can be valid, but is not once the default of {} is filled in, so what is written does not match", quoted(key));
        Some(default.origin.diagnostic(message).with_help(EDITION_2).warning(Lint::ConflictingDefaults))
    })
}

/// An element that lacks a key differs from one that has its default, but is written alike.
fn repeated_element(program: &Program, array: &Array) -> Option<Diagnostic> {
    let repeated = array.lanes.iter().flatten().find(|entry| entry.count == Count::ANY)?;
    let mut fields =
        objects_of(program, repeated.node).into_iter().flat_map(|object| &object.fields);
    let (key, default) = fields.find_map(|field| Some((&field.key, field.default.as_ref()?)))?;
    let message = format!(
        "the default of {} can make two elements of a unique array equal, so what is written does not match",
        quoted(key)
    );
    Some(default.origin.diagnostic(message).with_help(EDITION_2).warning(Lint::ConflictingDefaults))
}

fn required_members(program: &Program, object: &Object, depth_left: usize) -> Map<String, Value> {
    let fields = object.required();
    fields.map(|field| (field.key.clone(), sample(program, field.value, depth_left))).collect()
}

/// A value that is likely to match `node`.
fn sample(program: &Program, node: NodeId, depth_left: usize) -> Value {
    let Some(depth_left) = depth_left.checked_sub(1) else { return Value::Null };
    match &program[program.resolve(node)] {
        Node::Bool(flag) => flag.unwrap_or(true).into(),
        Node::Number(test) => match (test.as_literal(), NumberSet::new(test).integers) {
            (Some(Number::Float(float)), _) => float.into(),
            (_, Some([low, high])) => (0.clamp(low, high) as i64).into(),
            _ => Value::Null,
        },
        Node::String(StringTest::Literal(text)) => text.clone().into(),
        Node::String(_) => "a".into(),
        Node::Array(_) => Value::Array(Vec::new()),
        Node::Object(object) => required_members(program, object, depth_left).into(),
        other => {
            other.operands().first().map_or(Value::Null, |&it| sample(program, it, depth_left))
        }
    }
}
