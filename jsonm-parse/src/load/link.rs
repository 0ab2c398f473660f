//! Resolves a parsed file's def names, checks its recursion and depth, and moves it into the program.

use std::collections::{HashMap, HashSet};

use super::{Loaded, paths::Lengths, spread};
use crate::{
    Diagnostic, Source, Span,
    front::{self, Definition, Unit},
    ir::{Checkpoint, Def, DefId, FileId, Node, NodeId, Origin, Policy, Program},
    limits::{MAX_DIAGNOSTICS, MAX_IMPORT_CHAIN},
    simplify::{Bases, simplify_schemas},
    words::code,
};

/// A file's own defs by name.
type Exports = HashMap<String, DefId>;

/// The files that one imports, each with where it does.
type Imports = [(FileId, Span)];

#[derive(Debug, Default)]
pub(super) struct Linker {
    pub program: Program,
    files: HashMap<FileId, Linked>,
    chains: Lengths,
    nestings: Lengths,
    /// The paths through defs and containers alike, which tell a shallow pattern.
    depths: Lengths,
}

/// What the importers of a file need to know of it.
#[derive(Debug, Default)]
struct Linked {
    exports: Exports,
    imports: Vec<FileId>,
    /// The length of its longest chain of imports.
    chain: usize,
}

impl Linker {
    pub fn link(&mut self, source: &Source, mut unit: Unit, imports: &Imports) -> Loaded {
        let is_full = |(file, _): &&(FileId, Span)| self.files[file].chain == MAX_IMPORT_CHAIN;
        if let Some((_, span)) = imports.iter().find(is_full) {
            let message =
                format!("a chain of imports is longer than the limit of {MAX_IMPORT_CHAIN}");
            return Err(vec![Diagnostic::new(source, span.clone(), message)]);
        }
        let is_schema = |&(file, _): &(FileId, Span)| self.program[file].is_schema();
        if imports.iter().any(is_schema) && !unit.spreads.is_empty() {
            // Only then is a schema with `allOf` one object, whose members can be copied.
            simplify_schemas(&mut self.program, Bases::Copied);
        }
        let exports = self.resolve(source, &mut unit, imports)?;
        let start = Checkpoint::of(&self.program);
        let (file, spreads) = self.append(source, unit);
        self.check_and_expand(start, &spreads).inspect_err(|_| start.restore(&mut self.program))?;
        let imports: Vec<_> = imports.iter().map(|(file, _)| *file).collect();
        if self.depths.is_shallow(&self.program, start)
            && imports.iter().all(|&file| self.program[file].policy.caps_height)
        {
            self.program[file].policy = Policy::SHALLOW_PATTERN;
        }
        let chain = imports.iter().map(|file| self.files[file].chain + 1).max().unwrap_or(0);
        self.files.insert(file, Linked { exports, imports, chain });
        Ok(file)
    }

    /// Gives the ids of the unit's file and of its spreads.
    fn append(&mut self, source: &Source, mut unit: Unit) -> (FileId, HashSet<NodeId>) {
        let mut ids = Vec::<NodeId>::new();
        for (mut node, span) in unit.nodes.into_iter().zip(unit.spans) {
            node.children_mut().into_iter().for_each(|child| *child = ids[child.0 as usize]);
            ids.push(self.program.push(node, Origin { source: source.clone(), span }));
        }
        let id = |node: NodeId| ids[node.0 as usize];
        unit.file.root = unit.file.root.map(id);
        let file = self.program.push_file(unit.file);
        for Definition { name, body, doc } in unit.defs {
            let name = source.text[name].to_owned();
            self.program.push_def(Def { name, file, body: id(body), doc });
        }
        unit.labels.into_iter().for_each(|(node, label)| *self.program.label_mut(id(node)) = label);
        (file, unit.spreads.into_iter().map(id).collect())
    }

    /// Makes the defs `visible` of a schema's file known to those that import it.
    pub fn admit_schema(&mut self, file: FileId, visible: Exports) {
        self.files.insert(file, Linked { exports: visible, ..Linked::default() });
    }

    /// Checks the paths through the nodes added since `start`, and expands their `spreads`.
    pub fn check_and_expand(&mut self, start: Checkpoint, spreads: &HashSet<NodeId>) -> Loaded<()> {
        let mut order = self.chains.check_chains(&self.program, start).map_err(|it| vec![it])?;
        order.retain(|node| spreads.contains(node));
        spread::expand(&mut self.program, &order)
            .and_then(|()| self.nestings.check_nesting(&self.program, start))
            .map_err(|it| vec![it])
    }

    /// Points the unit's refs at their defs, and returns its own defs by name.
    fn resolve(&self, source: &Source, unit: &mut Unit, imports: &Imports) -> Loaded<Exports> {
        let mut faults = Vec::new();
        let largest = imports.iter().map(|it| it.0).max_by_key(|it| self.files[it].exports.len());
        let largest_import = largest.map(|file| &self.files[&file].exports);
        let mut scope = Scope { imports, largest_import, others: HashMap::new() };
        let mut define = |name, def, span: &Span| {
            let Some(earlier) = scope.define(name, def) else { return };
            let message = format!("the def {} is defined twice", code(name));
            let mut fault = Diagnostic::new(source, span.clone(), message);
            if let Some((_, Def { file, .. })) = self.program.defs().nth(earlier.0 as usize) {
                let path = self.program[*file].path.display();
                fault = fault.with_help(format!("it is also imported from `{path}`"));
            }
            faults.push(fault);
        };
        let mut seen = HashSet::<_>::from_iter(largest);
        for (file, span) in imports.iter().filter(|(file, _)| seen.insert(*file)) {
            let mut defs: Vec<_> = self.files[file].exports.iter().collect();
            defs.sort_by_key(|(_, def)| **def);
            defs.into_iter().for_each(|(name, def)| define(name, *def, span));
        }
        let mut exports = HashMap::new();
        for (index, def) in unit.defs.iter().enumerate() {
            let name = &source.text[def.name.clone()];
            let id = DefId((self.program.defs().len() + index) as u32);
            define(name, id, &def.name);
            exports.insert(name.to_owned(), id);
        }

        for (node, span) in unit.nodes.iter_mut().zip(&unit.spans) {
            let Node::Ref(target) = node else { continue };
            let name = &source.text[span.clone()];
            match scope.get(name) {
                Some(def) => *target = def,
                None if faults.len() >= MAX_DIAGNOSTICS => break,
                None => faults.push(self.unknown_def(source, span, &scope)),
            }
        }
        faults.truncate(MAX_DIAGNOSTICS);
        if faults.is_empty() { Ok(exports) } else { Err(faults) }
    }

    fn unknown_def(&self, source: &Source, span: &Span, scope: &Scope) -> Diagnostic {
        let name = &source.text[span.clone()];
        let mut indirect = scope.imports.iter().flat_map(|(file, _)| &self.files[file].imports);
        let Some(&file) = indirect.find(|file| self.files[file].exports.contains_key(name)) else {
            return front::unknown_name(source, span.clone(), scope.names());
        };
        let path = self.program[file].path.display();
        Diagnostic::new(source, span.clone(), format!("unknown def {}", code(name)))
            .with_help(format!("`{path}` defines it: import that file here too"))
    }
}

/// The defs visible in one file. Those of its largest import are not copied, so that many files
/// can share a large one cheaply.
struct Scope<'a> {
    imports: &'a Imports,
    largest_import: Option<&'a Exports>,
    others: HashMap<&'a str, DefId>,
}

impl<'a> Scope<'a> {
    fn get(&self, name: &str) -> Option<DefId> {
        self.others.get(name).or_else(|| self.largest_import?.get(name)).copied()
    }

    /// Adds a def, and returns the one that had its name before.
    fn define(&mut self, name: &'a str, def: DefId) -> Option<DefId> {
        let earlier = self.get(name);
        self.others.insert(name, def);
        earlier
    }

    fn names(&self) -> impl Iterator<Item = &'a str> {
        let imported = self.largest_import.into_iter().flat_map(HashMap::keys);
        imported.map(String::as_str).chain(self.others.keys().copied())
    }
}
