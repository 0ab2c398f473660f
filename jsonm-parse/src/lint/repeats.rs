//! The warning about types that repeat one another's fields, as those with a common base do.

use itertools::Itertools;

use super::typed_nodes;
use crate::{
    Diagnostic, Lint,
    ir::{Node, Program},
};

/// So many repeated fields or variants take rustc a minute or more.
const MAX_REPEATS: usize = 10_000;

/// The warning for a `program` whose code has `code_bytes`, if much of that is repeated.
pub fn repeated_fields(program: &Program, code_bytes: usize) -> Option<Diagnostic> {
    // Merging copies a field or a variant, but not the node of its value.
    let parts = |node: &Node| match node {
        Node::Object(object) => object.fields.iter().map(|field| field.value).collect(),
        Node::Or(branches) | Node::One(branches) => branches.clone(),
        _ => Vec::new(),
    };
    let uses = typed_nodes(program).into_iter().flat_map(|node| parts(&program[node])).counts();
    let repeats: usize = uses.values().map(|count| count - 1).sum();
    (repeats > MAX_REPEATS).then_some(())?;

    // The source is the def that is copied the most, and has the least of its own.
    let repeats_of = |part| uses.get(&part).map_or(0, |count| count - 1);
    let copies = |body| parts(&program[body]).into_iter().map(repeats_of).collect_vec();
    let (_, source) = program.defs().rev().max_by_key(|(_, def)| {
        let copies = copies(program.resolve(def.body));
        (copies.iter().sum::<usize>(), std::cmp::Reverse(copies.len()))
    })?;
    let own = copies(program.resolve(source.body));
    let message = format!(
        "the generated code has {:.1} MB, since its types repeat {repeats} fields and variants: the {} of `{}` are copied into {} other types",
        code_bytes as f64 / 1e6,
        own.len(),
        source.name,
        own.iter().max()?,
    );
    let help = "generate fewer types with `--only`, or none with `--no-types`; or make the shared part a property of its own";
    Some(program.origin(source.body).diagnostic(message).with_help(help).warning(Lint::LargeOutput))
}
