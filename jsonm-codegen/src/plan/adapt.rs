//! Writes into the program the `as` that options stand for, and finds the objects that run the
//! application's code for their defaults.

use std::borrow::Cow;

use jsonm_parse::{
    Diagnostic, nearest,
    pattern::{Custom, Node, NodeId, Program, StringTest},
};

use super::graph::Graph;
use crate::project::Options;

pub(super) fn adapted<'p>(
    program: &'p Program,
    options: &Options,
) -> Result<Cow<'p, Program>, Vec<Diagnostic>> {
    let has_customs = program.nodes.iter().any(|node| matches!(node, Node::Custom(_)));
    if !has_customs && options.format_types.is_empty() && options.replacements.is_empty() {
        return Ok(Cow::Borrowed(program));
    }
    let mut program = program.clone();
    convert_formats(&mut program, &options.format_types);
    let faults =
        options.replacements.iter().filter_map(|(name, to)| replace(&mut program, name, to).err());
    let faults: Vec<_> = faults.collect();
    if !faults.is_empty() {
        return Err(faults);
    }
    settle(&mut program);
    Ok(Cow::Owned(program))
}

fn ids(program: &Program) -> impl Iterator<Item = NodeId> + use<> {
    (0..program.nodes.len() as u32).map(NodeId)
}

fn custom(inner: NodeId, rust_type: Option<&str>) -> Node {
    Node::Custom(Custom {
        inner,
        rust_type: rust_type.map(str::to_owned),
        module: None,
        checks: Vec::new(),
    })
}

/// Makes `node` a [`Node::Custom`] around what it was, for all its parents.
fn wrap(program: &mut Program, node: NodeId, rust_type: Option<&str>) {
    let inner = program.push(program[node].clone(), program.origin(node).clone());
    if let Some(label) = program.labels.get(&node) {
        program.labels.insert(inner, label.clone());
    }
    program.nodes[node.0 as usize] = custom(inner, rust_type);
}

fn convert_formats(program: &mut Program, types: &[(String, String)]) {
    // An `as` in the pattern wins over the option.
    let mut is_converted = vec![false; program.nodes.len()];
    for node in &program.nodes {
        if let Node::Custom(Custom { inner, rust_type: Some(_), .. }) = node {
            is_converted[inner.0 as usize] = true;
        }
    }
    for node in ids(program).filter(|node| !is_converted[node.0 as usize]) {
        if let Node::String(StringTest::Format(format)) = program[node]
            && let Some((_, rust_type)) = types.iter().rfind(|(name, _)| name == format.name())
        {
            wrap(program, node, Some(rust_type));
        }
    }
}

fn replace(program: &mut Program, name: &str, rust_type: &str) -> Result<(), Diagnostic> {
    let named: Vec<_> =
        (0..program.defs.len()).filter(|&def| program.defs[def].name == name).collect();
    if named.is_empty() {
        let fault = Diagnostic::unplaced(format!("there is no def `{name}` to replace"));
        return Err(fault.suggesting(nearest(name, program.defs.iter().map(|def| &*def.name))));
    }
    for def in named {
        let body = program.defs[def].body;
        program.defs[def].body =
            program.push(custom(body, Some(rust_type)), program.origin(body).clone());
    }
    Ok(())
}

/// The application may refuse a default, and then every function must refuse the object that lacks
/// the key. So such an object is checked by building it, as any [`Node::Custom`] is.
fn settle(program: &mut Program) {
    let successors = |node: &Node| match node {
        Node::Ref(def) => vec![program[*def].body.0 as usize],
        other => other.children().into_iter().map(|child| child.0 as usize).collect(),
    };
    let customs = ids(program).filter(|&node| matches!(program[node], Node::Custom(_)));
    let parents = Graph(program.nodes.iter().map(successors).collect()).reversed();
    let runs_rust = parents.reached(customs.map(|node| node.0 as usize));
    // A merged node was made before these conversions were, and may lack them.
    program.merged.retain(|node, _| !runs_rust[node.0 as usize]);
    for node in ids(program) {
        if let Node::Object(object) = &program[node]
            && object.fields.iter().any(|it| it.default.is_some() && runs_rust[it.value.0 as usize])
        {
            wrap(program, node, None);
        }
    }
}
