//! The schemas of an input file that have names and modules, and which of them `--only` picks.

use std::collections::{HashMap, HashSet};

use super::{
    catalog::Catalog,
    registry::{DocumentId, Site},
};
use crate::{
    Diagnostic,
    ir::{Def, DefId, Export, FileId, Node, Program},
    names,
};

#[derive(Debug)]
pub(crate) struct Input {
    pub file: FileId,
    pub document: DocumentId,
    pub entries: Vec<NamedSchema>,
    /// The id of each operation, with or without a JSON body, and what keeps it from being read in full.
    pub operations: Vec<(String, Vec<Diagnostic>)>,
}

#[derive(Debug, Clone)]
pub(crate) struct NamedSchema {
    pub role: Role,
    /// What `--only` calls it.
    pub name: String,
    /// What an importing file calls it, unless another entry names the same schema.
    pub type_name: Option<String>,
    pub site: Site,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Role {
    /// The root of a JSON Schema, whose type has this second name if its title gives one.
    Root(Option<String>),
    /// Left out with a warning if nothing uses it and it reaches a reference that cannot be found.
    Def,
    /// `request`, `response_200` or the like, and whether it is dispensable in the same way.
    Body(String, bool),
}

impl Input {
    /// All that `--only` can name.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let operations = self.operations.iter().map(|(id, _)| &**id);
        self.entries.iter().map(|entry| &*entry.name).chain(operations)
    }

    /// Gives a lowered file its root. Returns its exports, and what an importer sees of it.
    pub fn publish(
        &self,
        program: &mut Program,
        catalog: &Catalog,
        only: &[String],
    ) -> (Vec<Export>, HashMap<String, DefId>) {
        let own_names = self.names().collect();
        let (mut exports, mut visible) = (Vec::new(), HashMap::new());
        for NamedSchema { role, name, type_name, site } in &self.entries {
            let Some(&def) = catalog.defs.get(&site.key()) else { continue };
            visible.extend(type_name.clone().map(|name| (name, def)));
            let mut export = |path: &[&str]| {
                exports.push(Export { path: path.iter().map(|&it| it.into()).collect(), def });
            };
            match role {
                Role::Root(_) if program[self.file].root.is_some() => {}
                Role::Root(alias) => set_root(program, self.file, def, alias.clone()),
                Role::Def => export(&["schemas", name]),
                // Its body may be a component that is kept for the sake of something else.
                Role::Body(..) if !only.is_empty() && !is_chosen(only, &own_names, name) => {}
                Role::Body(body, _) => export(&["operations", name, body]),
            }
        }
        (exports, visible)
    }
}

/// Whether `--only` picks the entry `name`. A name that is spelled exactly picks no other.
pub(super) fn is_chosen(only: &[String], all_names: &HashSet<&str>, name: &str) -> bool {
    only.iter().any(|it| it == name || (!all_names.contains(&**it) && is_called(name, it)))
}

/// Whether `wanted` is `name` as it is written, or the name of its module or its type.
pub(super) fn is_called(name: &str, wanted: &str) -> bool {
    name == wanted || names::snake(name, "") == wanted || names::camel(name, "") == wanted
}

fn set_root(program: &mut Program, file: FileId, def: DefId, alias: Option<String>) {
    let Def { body, doc, .. } = program[def].clone();
    if let Some(name) = alias {
        let body = program.push_for(body, Node::Ref(def));
        program.push_def(Def { name, file, body, doc: doc.clone() });
    }
    program[file].root = Some(program.push_for(body, Node::Ref(def)));
    program[file].doc = doc;
}
