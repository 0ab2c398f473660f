//! Loads the files of a tree, and makes a project in which each has exactly one module.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
    path::{Path, PathBuf},
};

use itertools::Itertools;
use jsonm_parse::{
    Diagnostic, Language, Loader,
    pattern::{FileId, Program},
    schema,
};

use super::{
    exports,
    paths::{file_module_name, file_name},
    tree::{Branch, Input, Leaf, Sort, Tree},
};
use crate::project::{Content, Module, Options, Project, SetMember};

/// The project of `inputs` with its warnings, or all their faults. Either way, `read` gets the
/// folders and files.
pub(super) fn project(
    inputs: &[Input],
    options: Options,
    schema_options: schema::Options,
    read: &mut Vec<PathBuf>,
) -> Result<(Project, Vec<Diagnostic>), Vec<Diagnostic>> {
    let Tree { root, folders, faults, .. } = Tree::new(inputs);
    let loader = Loader::new().with_schema_options(schema_options);
    let mut loading = Loading { loader, faults, ..Loading::default() };
    // Schemas are loaded together and first, since they may be found by their `$id`.
    let paths = root.schemas();
    match loading.loader.load_schemas(&paths) {
        Ok(files) => loading.schemas.extend(paths.into_iter().zip(files)),
        Err(faults) => loading.faults.extend(faults),
    }
    let mut modules = loading.modules(root.children);
    let Loading { loader, mut faults, patterns, sets, .. } = loading;
    read.extend(BTreeSet::from_iter(folders.iter().chain(loader.paths()).cloned()));

    let (mut program, mut warnings) = jsonm_interp::finish(loader, &patterns);
    faults.extend(sets.iter().flat_map(|set| set.faults(&program)));
    faults.extend(warnings.extract_if(.., |finding| !finding.is_warning()));
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut housed = HashSet::new();
    house_inputs(&mut modules, &mut program, &mut housed);
    house_members(&mut modules, &program, &mut housed);
    let all = program.files().map(|(file, _)| file);
    adopt(&mut modules, all, &program, &mut housed);
    exports::house(&mut modules, &program);
    Ok((Project { program, modules, options }, warnings))
}

#[derive(Default)]
struct Loading {
    loader: Loader,
    faults: Vec<Diagnostic>,
    patterns: Vec<FileId>,
    sets: Vec<LoadedSet>,
    /// The schemas that are inputs, if they all loaded.
    schemas: HashMap<PathBuf, FileId>,
}

/// A set whose files all loaded. Which of them hold only defs is known once the program is whole.
struct LoadedSet {
    folder: PathBuf,
    files: Vec<(PathBuf, FileId)>,
}

impl Loading {
    fn modules(&mut self, branches: BTreeMap<String, Branch>) -> Vec<Module> {
        branches.into_iter().map(|(name, branch)| self.module(name, branch)).collect()
    }

    fn module(&mut self, name: String, branch: Branch) -> Module {
        let Branch { folder, leaves, children } = branch;
        let (mut origin, mut content) = (folder.unwrap_or_default(), None);
        for (index, Leaf { path, sort }) in leaves.iter().enumerate() {
            if index > 0 {
                self.faults.push(collision(&leaves[0].path, path, &name));
            }
            if !matches!(sort, Sort::Set(_)) {
                origin = file_name(path);
            }
            content = match sort {
                Sort::Source(language) if language.is_selector() => {
                    let selector = self.loader.load_selector(path, *language);
                    selector.map(Content::Selector).map_err(|fault| self.faults.push(fault)).ok()
                }
                Sort::Source(language) => self.pattern(path, *language).map(Content::Pattern),
                Sort::Schema => self.schemas.get(path).copied().map(Content::Pattern),
                Sort::Set(files) => self.set(path, files),
            };
        }
        Module { name, origin, content, children: self.modules(children) }
    }

    fn pattern(&mut self, path: &Path, language: Language) -> Option<FileId> {
        let file = self.loader.load(path, language).map_err(|all| self.faults.extend(all)).ok();
        file.inspect(|&file| self.patterns.push(file))
    }

    fn set(&mut self, folder: &Path, files: &[(PathBuf, Language)]) -> Option<Content> {
        let load = |(path, it): &(PathBuf, _)| Some((path.clone(), self.pattern(path, *it)?));
        // Every file is loaded, so that one run reports all their faults.
        let loaded = files.iter().map(load).collect_vec();
        let files: Vec<_> = loaded.into_iter().collect::<Option<_>>()?;
        let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into();
        let members = files.iter().map(|(path, file)| SetMember { name: stem(path), file: *file });
        let members = members.sorted_by(|a, b| a.name.cmp(&b.name)).collect();
        self.sets.push(LoadedSet { folder: folder.to_owned(), files });
        Some(Content::Set(members))
    }
}

impl LoadedSet {
    fn faults(&self, program: &Program) -> Vec<Diagnostic> {
        let mut faults = Vec::new();
        let mut names = BTreeMap::new();
        for (path, _) in self.files.iter().filter(|(_, file)| program[*file].root.is_some()) {
            let name = file_module_name(path);
            let first = *names.entry(name.clone()).or_insert(path);
            if first != path {
                faults.push(collision(first, path, &name));
            }
        }
        if names.is_empty() {
            let message = format!("the set `{}` holds no pattern", self.folder.display());
            let help = "a set is made of the pattern files directly in its folder";
            faults.push(Diagnostic::unplaced(message).with_help(help));
        }
        faults
    }
}

fn collision(first: &Path, second: &Path, name: &str) -> Diagnostic {
    let (first, second) = (first.display(), second.display());
    Diagnostic::unplaced(format!("`{first}` and `{second}` would both be the module `{name}`"))
        .with_help("rename one of them")
}

/// Notes the files that have modules of their own. One that is reached again, through a link or
/// through overlapping inputs, becomes a new file with the same root and no defs.
fn house_inputs(modules: &mut [Module], program: &mut Program, housed: &mut HashSet<FileId>) {
    for module in modules {
        if let Some(Content::Pattern(file)) = &mut module.content {
            if housed.contains(file) {
                *file = program.push_file(program[*file].clone());
            }
            housed.insert(*file);
        }
        house_inputs(&mut module.children, program, housed);
    }
}

/// Puts the files of each set that have no module yet under the set's, and leaves as its members
/// those with a root.
fn house_members(modules: &mut [Module], program: &Program, housed: &mut HashSet<FileId>) {
    for module in modules {
        if let Some(Content::Set(members)) = &mut module.content {
            adopt(&mut module.children, members.iter().map(|member| member.file), program, housed);
            members.retain(|member| program[member.file].root.is_some());
        }
        house_members(&mut module.children, program, housed);
    }
}

/// Gives each of `files` that has no module one among `siblings`, under a free name.
fn adopt(
    siblings: &mut Vec<Module>,
    files: impl Iterator<Item = FileId>,
    program: &Program,
    housed: &mut HashSet<FileId>,
) {
    let mut scope = exports::taken_names(siblings);
    for file in files.filter(|&file| housed.insert(file)) {
        let (path, content) = (&program[file].path, Some(Content::Imported(file)));
        let name = scope.claim(&file_module_name(path));
        siblings.push(Module { name, origin: file_name(path), content, children: Vec::new() });
    }
    siblings.sort_by(|a, b| a.name.cmp(&b.name));
}
