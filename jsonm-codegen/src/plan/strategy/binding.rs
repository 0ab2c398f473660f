//! The way from a root to each of its captures, through a `Value` that has passed its check.

use std::collections::{HashMap, HashSet};

use jsonm_parse::pattern::{self, CaptureKind, File, Node, NodeId};

use super::{
    model::UnionPlan,
    union::{Purpose, Unions},
};
use crate::plan::check::{Array, Object};

/// What to do at a node. A node that it names holds no capture if it has no binding of its own.
#[derive(Debug)]
pub(crate) enum Binding {
    /// The value is kept for the file's capture with this index.
    Capture { index: usize, is_collected: bool, inner: NodeId },
    /// Each of these has the same value.
    All(Vec<NodeId>),
    /// With the node of each branch.
    Union(UnionPlan, Vec<NodeId>),
    /// With the array as written, which has the nodes and the captures of runs.
    Array(Array, pattern::Array),
    /// With the node of each member.
    Object(Object, Vec<NodeId>),
}

pub(super) fn plan(unions: &Unions<'_>) -> HashMap<NodeId, Binding> {
    let mut bindings = HashMap::new();
    for (_, file) in unions.survey.program.files().filter(|(_, it)| !it.captures.is_empty()) {
        if let Some(root) = file.root.filter(|&root| unions.checks.find(root).is_some()) {
            add(unions, file, root, &mut HashSet::new(), &mut bindings);
        }
    }
    bindings
}

/// Adds the bindings of `node` and of all within it that hold captures. The root always has one.
fn add(
    unions: &Unions<'_>,
    file: &File,
    node: NodeId,
    seen: &mut HashSet<NodeId>,
    bindings: &mut HashMap<NodeId, Binding>,
) {
    let (Unions { checks, survey, .. }, own) = (unions, &unions.survey.program[node]);
    let children = own.children();
    for &child in &children {
        if seen.insert(child) {
            add(unions, file, child, seen, bindings);
        }
    }
    let is_capture = match own {
        Node::Array(array) => array.lanes.iter().flatten().any(|it| !it.run_captures.is_empty()),
        other => matches!(other, Node::Capture(..)),
    };
    let leads_on = children.iter().any(|it| bindings.contains_key(it));
    if !is_capture && !leads_on && file.root != Some(node) {
        return;
    }
    let binding = match own {
        Node::Capture(capture, inner) => {
            let index = capture.0 as usize;
            let is_collected = file.captures[index].kind == CaptureKind::Collected;
            Binding::Capture { index, is_collected, inner: *inner }
        }
        Node::And(_) | Node::Custom(_) => Binding::All(children),
        Node::Or(_) => Binding::Union(unions.choosing(Purpose::Bind, node, &children), children),
        Node::Array(it) => Binding::Array(Array::new(survey, it, |it| checks.of(it)), it.clone()),
        Node::Object(it) => Binding::Object(Object::new(it, |it| checks.of(it)), children),
        // No front end allows a capture within any other form.
        _ => Binding::All(Vec::new()),
    };
    bindings.insert(node, binding);
}
