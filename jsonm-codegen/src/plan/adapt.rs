//! Writes into the program the `as` that options stand for, and finds the objects that run the
//! application's code for their defaults.

use std::{borrow::Cow, collections::HashSet};

use itertools::Itertools;
use jsonm_parse::{
    Diagnostic, nearest,
    pattern::{Custom, Node, NodeId, Program, StringTest},
};

use crate::project::Options;

pub(super) fn adapted<'p>(
    program: &'p Program,
    options: &Options,
) -> Result<Cow<'p, Program>, Vec<Diagnostic>> {
    let has_customs = customs(program).next().is_some();
    if !has_customs && options.format_types.is_empty() && options.replacements.is_empty() {
        return Ok(Cow::Borrowed(program));
    }
    let mut program = program.clone();
    convert_formats(&mut program, &options.format_types);
    let replaced = options.replacements.iter().map(|(name, to)| replace(&mut program, name, to));
    let faults = replaced.filter_map(Result::err).collect_vec();
    if !faults.is_empty() {
        return Err(faults);
    }
    settle(&mut program);
    Ok(Cow::Owned(program))
}

fn customs(program: &Program) -> impl Iterator<Item = (NodeId, &Custom)> {
    program.nodes().filter_map(|(id, node)| match node {
        Node::Custom(custom) => Some((id, custom)),
        _ => None,
    })
}

fn custom(inner: NodeId, rust_type: Option<&str>) -> Node {
    let rust_type = rust_type.map(str::to_owned);
    Node::Custom(Custom { inner, rust_type, module: None, checks: Vec::new() })
}

fn convert_formats(program: &mut Program, types: &[(String, String)]) {
    // An `as` in the pattern wins over the option.
    let converting = customs(program).filter(|(_, it)| it.rust_type.is_some());
    let converted: HashSet<_> = converting.map(|(_, it)| it.inner).collect();
    for node in program.node_ids().filter(|node| !converted.contains(node)) {
        if let Node::String(StringTest::Format(format)) = program[node]
            && let Some((_, rust_type)) = types.iter().rfind(|(name, _)| name == format.name())
        {
            program.wrap(node, |inner| custom(inner, Some(rust_type)));
        }
    }
}

fn replace(program: &mut Program, name: &str, rust_type: &str) -> Result<(), Diagnostic> {
    let named = program.defs().filter(|(_, def)| def.name == name).map(|(id, _)| id).collect_vec();
    if named.is_empty() {
        let fault = Diagnostic::unplaced(format!("there is no def `{name}` to replace"));
        return Err(fault.suggesting(nearest(name, program.defs().map(|(_, def)| &*def.name))));
    }
    for def in named {
        let body = program[def].body;
        program[def].body = program.push_for(body, custom(body, Some(rust_type)));
    }
    Ok(())
}

/// The application may refuse a default, and then every function must refuse the object that lacks
/// the key. So such an object is checked by building it, as any [`Node::Custom`] is.
fn settle(program: &mut Program) {
    let runs_rust = program.users().reaching(customs(program).map(|(node, _)| node));
    // A merged node was made before these conversions were, and may lack them.
    runs_rust.iter().for_each(|&node| program.set_merged(node, None));
    for node in program.node_ids() {
        if let Node::Object(object) = &program[node]
            && object.fields.iter().any(|it| it.default.is_some() && runs_rust.contains(&it.value))
        {
            program.wrap(node, |inner| custom(inner, None));
        }
    }
}
