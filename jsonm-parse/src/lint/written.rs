//! Reading a node as its author wrote it.

use std::collections::VecDeque;

use crate::ir::{Count, Node, NodeId, Program, StringTest};

/// The text of `node`, if it is written as a string.
pub(super) fn as_string(program: &Program, node: NodeId) -> Option<&str> {
    if let Node::String(StringTest::Literal(text)) = &program[node] { Some(text) } else { None }
}

/// Whether `node` is written as a JSON scalar.
pub(super) fn is_literal(program: &Program, node: NodeId) -> bool {
    match &program[node] {
        Node::Null | Node::Bool(Some(_)) | Node::String(StringTest::Literal(_)) => true,
        other => matches!(other, Node::Number(test) if test.as_literal().is_some()),
    }
}

/// The token that stands for `node`, such as `int` for `int[1, 5]` and a def's name for a ref.
pub(super) fn token(program: &Program, node: NodeId) -> &str {
    let origin = program.origin(node);
    &origin.source.text[origin.span.clone()]
}

/// The name of the def that `node` refers to.
pub(super) fn def_name(program: &Program, node: NodeId) -> Option<&str> {
    if let Node::Ref(def) = program[node] { Some(&program[def].name) } else { None }
}

/// Whether `node` is plain JSON, and so matches one value. Only its first nodes are looked at,
/// since `...Name` can make a short pattern stand for a huge one.
pub(super) fn is_json(program: &Program, node: NodeId) -> bool {
    const MAX_NODES: usize = 1000;
    let mut nodes = VecDeque::from([node]);
    let breadth_first = std::iter::from_fn(|| {
        let node = nodes.pop_front()?;
        nodes.extend(program[node].children().into_iter().take(MAX_NODES - nodes.len()));
        Some(node)
    });
    breadth_first.take(MAX_NODES).all(|node| match &program[node] {
        Node::Object(object) => {
            object.rules.is_empty() && object.required().count() == object.fields.len()
        }
        Node::Array(array) => array.entries().all(|entry| entry.count == Count::ONE),
        _ => is_literal(program, node),
    })
}
