//! The steps by which the loader adds schemas to a program.

use std::{
    collections::{HashMap, HashSet},
    path::{Path, PathBuf},
};

use super::{
    Options,
    catalog::Catalog,
    dynamic::{Navigator, SiteKey},
    input::{Input, Inventory, NamedSchema, Role},
    lower::Lowerer,
    registry::{DocumentId, openapi_version},
};
use crate::{
    Diagnostic, Lint, Source,
    ir::{Def, DefId, Export, File, FileId, Node, NodeId, Policy, Program},
    names,
    simplify::Bases,
    words::{code, nearest},
};

/// All that is known of the schemas read so far.
#[derive(Debug, Default)]
pub(crate) struct Front {
    navigator: Navigator,
    catalog: Catalog,
    inputs: HashMap<FileId, (DocumentId, Input)>,
    /// Defs that nothing uses, and that reach a reference which cannot be found.
    left_out: HashSet<SiteKey>,
}

/// Where the text of an input is.
pub(crate) enum Text<'a> {
    File(&'a Path),
    Given(Source),
}

/// Why a schema is loaded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// For modules of its own, as far as `--only` wants them.
    Input,
    /// For a pattern to use its defs.
    Import,
}

impl Front {
    pub fn set_options(&mut self, options: Options) {
        self.navigator.registry.options = options;
    }

    pub fn bases(&self) -> Bases {
        if self.navigator.registry.options.is_untyped { Bases::Shared } else { Bases::Copied }
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        self.navigator.registry.report.warnings()
    }

    /// The files that it has read or tried to read since the last call.
    pub fn take_paths(&mut self) -> Vec<PathBuf> {
        std::mem::take(&mut self.navigator.registry.paths)
    }

    /// Reads `texts`, and gives each a file with no defs yet.
    pub fn open(
        &mut self,
        program: &mut Program,
        texts: Vec<Text>,
    ) -> Result<Vec<FileId>, Vec<Diagnostic>> {
        let registry = &mut self.navigator.registry;
        for (prefix, path) in registry.options.resources.iter().filter(|it| !it.1.exists()) {
            let message =
                format!("the resource `{}` for `{prefix}` does not exist", path.display());
            registry.report.error(Diagnostic::unplaced(message));
        }
        let mut documents = Vec::new();
        for text in texts {
            let read = match text {
                Text::File(path) => registry.read(path, None),
                Text::Given(source) => registry.add_given(source),
            };
            read.map_or_else(|fault| registry.report.error(fault), |it| documents.push(it));
        }
        let mut fresh = Vec::new();
        for &document in &documents {
            registry.register(document);
            self.catalog.files.entry(document).or_insert_with(|| {
                let path = registry[document].path.clone().unwrap_or_default();
                fresh.push(document);
                program.push_file(File { path, policy: Policy::SCHEMA, ..File::default() })
            });
        }
        registry.report.take_errors()?;
        fresh.sort_by_key(|&document| openapi_version(&registry[document].root).is_none());
        for document in fresh {
            let input = Input::new(self.catalog.files[&document]);
            let survey =
                Inventory { navigator: &mut self.navigator, catalog: &mut self.catalog, input };
            let input = survey.run(document);
            self.inputs.insert(input.file, (document, input));
        }
        Ok(documents.iter().map(|document| self.catalog.files[document]).collect())
    }

    /// Lowers what is wanted of `files`. Gives `false` if it found defs to leave out: then the
    /// caller takes back the new defs and nodes, and calls it again.
    pub fn lower(
        &mut self,
        program: &mut Program,
        files: &[FileId],
        purpose: Purpose,
    ) -> Result<bool, Vec<Diagnostic>> {
        let only = self.only(purpose);
        let mut inputs: Vec<_> = files.iter().map(|file| &self.inputs[file]).collect();
        let registry = &mut self.navigator.registry;
        for name in &only {
            let known = inputs.iter().flat_map(|(_, input)| input.names());
            if !known.clone().any(|it| is_called(it, name)) {
                let message = format!("no def, component or operation is called {}", code(name));
                registry
                    .report
                    .error(Diagnostic::unplaced(message).suggesting(nearest(name, known)));
            }
        }
        // An OpenAPI document goes first, to pass its dialect on to the files that are its parts.
        inputs.sort_by_key(|(document, _)| openapi_version(&registry[*document].root).is_none());

        let all_names: HashSet<_> = inputs.iter().flat_map(|(_, input)| input.names()).collect();
        let is_chosen = |name: &str| is_chosen(&only, &all_names, name);
        let mut lowerer = Lowerer::new(&mut self.navigator, &mut self.catalog, program);
        let mut starts = Vec::new();
        for (document, input) in inputs {
            lowerer.navigator.registry.settle_dialect(*document, None);
            let faults = input.faults.iter().filter(|(id, _)| only.is_empty() || is_chosen(id));
            faults.for_each(|(_, fault)| lowerer.navigator.registry.report.error(fault.clone()));
            for entry in &input.entries {
                let is_chosen = is_chosen(&entry.name);
                let is_used = is_chosen || (only.is_empty() && !entry.is_dispensable);
                if is_used || (only.is_empty() && !self.left_out.contains(&entry.site.key())) {
                    starts.push((lowerer.def(&entry.site, "", input.file), entry, is_used));
                }
            }
            lowerer.lower_pending();
        }

        let missing = lowerer.missing_references();
        let report = &mut self.navigator.registry.report;
        let broken = starts.iter().filter_map(|(def, entry, is_used)| {
            Some((missing.get(&program[*def].body)?, entry, *is_used))
        });
        broken.clone().filter(|it| it.2).for_each(|(fault, ..)| report.error(fault.diagnostic("")));
        report.take_errors()?;
        let mut is_whole = true;
        for (fault, entry, _) in broken {
            let warning = fault.diagnostic(&format!(", so {} is left out", code(&entry.name)));
            let is_def = entry.role == Role::Def;
            report.warn(Lint::BrokenReference, if is_def { warning } else { warning.advisory() });
            self.left_out.insert(entry.site.key());
            is_whole = false;
        }
        Ok(is_whole)
    }

    /// Gives a lowered file its root and its exports, and returns what an importer sees of it.
    pub fn publish(
        &self,
        program: &mut Program,
        file: FileId,
        purpose: Purpose,
    ) -> HashMap<String, DefId> {
        let (only, input) = (self.only(purpose), &self.inputs[&file].1);
        let own_names: HashSet<_> = input.names().collect();
        let (mut visible, mut exports) = (HashMap::new(), Vec::new());
        for entry in &input.entries {
            let Some(&def) = self.catalog.defs.get(&entry.site.key()) else { continue };
            visible.extend(entry.type_name.clone().map(|name| (name, def)));
            match &entry.role {
                Role::Root(alias) if program[file].root.is_none() => {
                    set_root(program, file, def, alias.as_ref());
                }
                // Its body may be a component that is kept for the sake of something else.
                Role::Body(_) if !only.is_empty() && !is_chosen(&only, &own_names, &entry.name) => {
                }
                _ => {
                    exports.extend(NamedSchema::module_path(entry).map(|path| Export { path, def }))
                }
            }
        }
        if purpose == Purpose::Input {
            program[file].exports = exports;
        }
        visible
    }

    /// Forgets the files and the defs that were taken out of `program`.
    pub fn keep_within(&mut self, program: &Program) {
        self.catalog.keep_within(program);
        self.inputs.retain(|file, _| (file.0 as usize) < program.files().len());
    }

    fn only(&self, purpose: Purpose) -> Vec<String> {
        match purpose {
            Purpose::Input => self.navigator.registry.options.only.clone(),
            Purpose::Import => Vec::new(),
        }
    }
}

/// Whether `--only` picks the entry `name`. A name that is spelled exactly picks no other.
fn is_chosen(only: &[String], all_names: &HashSet<&str>, name: &str) -> bool {
    only.iter().any(|it| it == name || (!all_names.contains(&**it) && is_called(name, it)))
}

/// Whether `wanted` is `name` as it is written, or the name of its module or its type.
fn is_called(name: &str, wanted: &str) -> bool {
    name == wanted || names::snake(name, "") == wanted || names::camel(name, "") == wanted
}

fn set_root(program: &mut Program, file: FileId, def: DefId, alias: Option<&String>) {
    let reference =
        |program: &mut Program| -> NodeId { program.push_for(program[def].body, Node::Ref(def)) };
    let doc = program[def].doc.clone();
    if let Some(name) = alias.cloned() {
        let body = reference(program);
        program.push_def(Def { name, file, body, doc: doc.clone() });
    }
    let root = Some(reference(program));
    let file = &mut program[file];
    (file.root, file.doc) = (root, doc);
}
