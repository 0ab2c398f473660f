//! Gives a module to each def that a schema exports, such as `api::schemas::issuing_card`.

use std::collections::BTreeMap;

use itertools::Itertools;
use jsonm_parse::{
    names::spelled_apart,
    pattern::{DefId, Program},
};

use crate::{
    ident::{self, Scope},
    project::{Content, Module},
};

/// Adds the modules of their exports below those of the schemas that are inputs.
pub(super) fn house(modules: &mut [Module], program: &Program) {
    for module in modules {
        house(&mut module.children, program);
        if let Some(Content::Pattern(file)) = module.content {
            let exports = program[file].exports.iter().map(|it| (&it.path[..], it.def));
            graft(&mut module.children, exports.collect(), &module.origin, 0);
        }
    }
}

/// Adds to `siblings`, which are `depth` below the schema's, the modules on the path to each def.
fn graft(siblings: &mut Vec<Module>, exports: Vec<(&[String], DefId)>, origin: &str, depth: usize) {
    let mut groups = BTreeMap::<&str, Vec<_>>::new();
    for (path, def) in exports {
        if let Some((first, rest)) = path.split_first() {
            groups.entry(first).or_default().push((rest, def));
        }
    }
    let names = free_names(&Vec::from_iter(groups.keys().copied()), siblings);
    for (name, (written, group)) in names.into_iter().zip(groups) {
        let own = group.iter().find(|(rest, _)| rest.is_empty());
        let content = Some(match (own, depth, written) {
            (Some(&(_, def)), ..) => Content::Export(def),
            (None, 0, "operations") => Content::Exports("the operations in"),
            (None, 0, _) => Content::Exports("the named schemas in"),
            (None, ..) => Content::Exports("an operation in"),
        });
        let mut module = Module { name, origin: origin.to_owned(), content, children: Vec::new() };
        graft(&mut module.children, group, origin, depth + 1);
        siblings.push(module);
    }
    siblings.sort_by(|a, b| a.name.cmp(&b.name));
}

pub(super) fn taken_names(modules: &[Module]) -> Scope {
    let mut scope = Scope::default();
    modules.iter().for_each(|module| _ = scope.claim(&module.name));
    scope
}

/// A different module name for each of `texts`. Of `Pet`, `pet` and `pet_2`, only `Pet` is numbered,
/// as `pet_3`.
fn free_names(texts: &[&str], siblings: &[Module]) -> Vec<String> {
    let mut scope = taken_names(siblings);
    let mut names = spelled_apart(texts, |text| ident::snake(text, "schema"));
    let mut losers = Vec::new();
    for index in (0..texts.len()).sorted_by_key(|&index| names[index] != texts[index]) {
        match scope.has(&names[index]) {
            true => losers.push(index),
            false => _ = scope.claim(&names[index]),
        }
    }
    for index in losers {
        names[index] = scope.claim(&names[index]);
    }
    names
}
