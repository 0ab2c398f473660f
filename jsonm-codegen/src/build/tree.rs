//! Finds the files that the inputs name, and puts each in a tree of modules.
//!
//! No file is read here. The tree is sorted by module name, so it is the same whatever the order of
//! the inputs and of a folder's entries.

use std::{
    collections::{BTreeMap, HashMap},
    fs,
    path::{Path, PathBuf},
};

use itertools::Itertools;
use jsonm_parse::{Diagnostic, Language, schema};

use super::{
    error::cannot,
    paths::{file_module_name, file_name, is_ignored, module_name},
};

/// How deep sub-folders, and so modules, may nest.
const MAX_DEPTH: usize = 32;

/// How often links may lead to one folder. Without a limit, links that fork and join again would
/// multiply the modules at each level.
const MAX_VISITS: usize = 16;

/// A path that the user gave. Sets sort last, because they attach to folders found before them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Input {
    Dir(PathBuf),
    File(PathBuf),
    Schema(PathBuf),
    Set(PathBuf),
}

/// A module, before its files are read.
#[derive(Debug, Default)]
pub(super) struct Branch {
    /// The name of its folder, if it has one.
    pub folder: Option<String>,
    /// The inputs that have its name. Two, such as `a-b.jsonm` and `a_b.jsonm`, are a fault, but
    /// each is still loaded, so that one run reports all that is wrong.
    pub leaves: Vec<Leaf>,
    pub children: BTreeMap<String, Branch>,
}

/// A file, or the folder of a set.
#[derive(Debug)]
pub(super) struct Leaf {
    pub path: PathBuf,
    pub sort: Sort,
}

#[derive(Debug)]
pub(super) enum Sort {
    /// A pattern or a selector.
    Source(Language),
    Schema,
    /// With its pattern files.
    Set(Vec<(PathBuf, Language)>),
}

/// The tree, and what was learnt while it grew.
#[derive(Debug, Default)]
pub(super) struct Tree {
    pub root: Branch,
    pub folders: Vec<PathBuf>,
    pub faults: Vec<Diagnostic>,
    /// For each real path of a sub-folder, the modules that it became.
    modules: HashMap<PathBuf, Vec<Vec<String>>>,
}

/// A folder that is searched, and the way to it.
struct Folder {
    path: PathBuf,
    /// What a file is, if it is an input.
    sort: fn(&Path) -> Option<Sort>,
    module: Vec<String>,
    /// The real paths of this folder and of those that led to it.
    trail: Vec<PathBuf>,
}

impl Folder {
    fn new(path: &Path, sort: fn(&Path) -> Option<Sort>) -> Result<Self, Diagnostic> {
        let real = path.canonicalize().map_err(|error| cannot("read the folder", path, &error))?;
        if !real.is_dir() {
            return Err(refusal(path, "is a file, not a folder"));
        }
        Ok(Self { path: path.to_owned(), sort, module: Vec::new(), trail: vec![real] })
    }
}

impl Tree {
    pub fn new(inputs: &[Input]) -> Self {
        let mut tree = Self::default();
        if inputs.is_empty() {
            let fault = Diagnostic::unplaced("there is nothing to compile");
            tree.faults.push(fault.with_help("add an input with `dir`, `file`, `schema` or `set`"));
        }
        let mut inputs = inputs.to_vec();
        inputs.sort();
        for input in &inputs {
            let added = match input {
                Input::Dir(path) => tree.add_dir(path),
                Input::Schema(path) => tree.add_schema(path),
                Input::File(path) => tree.add_file(path),
                Input::Set(path) => tree.add_set(path),
            };
            tree.faults.extend(added.err());
        }
        tree
    }

    fn add_dir(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.add_all(&Folder::new(path, source)?, "pattern or selector", &extensions())
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if is_folder(path)? {
            return Err(refusal(path, "is a folder, not a file").with_help("add it with `dir`"));
        }
        let unknown =
            || refusal(path, "is neither a pattern nor a selector").with_help(extensions());
        let sort = source(path).ok_or_else(unknown)?;
        self.insert_file(&[], Leaf { path: path.to_owned(), sort });
        Ok(())
    }

    fn add_schema(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if is_folder(path)? {
            let folder =
                Folder::new(path, |it| schema::is_schema_path(it).then_some(Sort::Schema))?;
            let help = "a schema's name ends in `.json`, `.yaml` or `.yml`";
            return self.add_all(&folder, "schema", help);
        }
        if source(path).is_some() {
            let fault = refusal(path, "is a pattern or a selector, not a schema");
            return Err(fault.with_help("add it as a plain path, or with `file`"));
        }
        self.insert_file(&[], Leaf { path: path.to_owned(), sort: Sort::Schema });
        Ok(())
    }

    fn add_set(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let folder = Folder::new(path, source)?;
        let files = self.list(&folder)?.0.into_iter().filter_map(|leaf| match leaf.sort {
            Sort::Source(language) if !language.is_selector() => Some((leaf.path, language)),
            _ => None,
        });
        let real = &folder.trail[0];
        let name = path.file_name().or(real.file_name()).unwrap_or_default();
        let own_name = module_name(name);
        let modules = self.modules.get(real).map_or(&[][..], Vec::as_slice);
        let module = modules.iter().find(|it| it.last() == Some(&own_name)).or(modules.first());
        let branch = self.branch(&module.cloned().unwrap_or_else(|| vec![own_name]));
        branch.folder.get_or_insert_with(|| name.to_string_lossy().into_owned());
        branch.insert(Leaf { path: path.to_owned(), sort: Sort::Set(files.collect()) });
        Ok(())
    }

    /// Adds the files under `folder`, which must hold some `noun`.
    fn add_all(&mut self, folder: &Folder, noun: &str, help: &str) -> Result<(), Diagnostic> {
        let faults = self.faults.len();
        if self.walk(folder)? || self.faults.len() > faults {
            return Ok(());
        }
        let message = format!("the folder `{}` holds no {noun}", folder.path.display());
        Err(Diagnostic::unplaced(message).with_help(help))
    }

    /// Adds the files under `folder` to its module, and tells whether there are any.
    fn walk(&mut self, folder: &Folder) -> Result<bool, Diagnostic> {
        let (files, folders) = self.list(folder)?;
        let mut has_files = !files.is_empty();
        files.into_iter().for_each(|file| self.insert_file(&folder.module, file));
        for path in folders {
            has_files |= self.descend(folder, &path).map_err(|it| self.faults.push(it)) == Ok(true);
        }
        Ok(has_files)
    }

    fn descend(&mut self, parent: &Folder, path: &Path) -> Result<bool, Diagnostic> {
        let mut folder = Folder::new(path, parent.sort)?;
        // A link back up would only lead to these same files, without end.
        if parent.trail.iter().any(|above| above.starts_with(&folder.trail[0])) {
            return Ok(false);
        }
        if parent.module.len() == MAX_DEPTH {
            return Err(refusal(path, &format!("is deeper than the limit of {MAX_DEPTH} folders")));
        }
        let modules = self.modules.entry(folder.trail[0].clone()).or_default();
        if modules.len() == MAX_VISITS {
            let (path, limit) = (path.display(), MAX_VISITS);
            let message = format!("links lead to `{path}` more than the limit of {limit} times");
            return Err(Diagnostic::unplaced(message));
        }
        let name = file_name(path);
        folder.module = [&parent.module[..], &[module_name(name.as_ref())]].concat();
        folder.trail.extend_from_slice(&parent.trail);
        modules.push(folder.module.clone());
        let has_files = self.walk(&folder)?;
        if has_files {
            let least = &mut self.branch(&folder.module).folder;
            *least = least.take().into_iter().chain([name]).min();
        }
        Ok(has_files)
    }

    /// The files of `folder` that are inputs, and its sub-folders, both sorted.
    fn list(&mut self, folder: &Folder) -> Result<(Vec<Leaf>, Vec<PathBuf>), Diagnostic> {
        let Folder { path, sort, .. } = folder;
        self.folders.push(path.clone());
        let paths = fs::read_dir(path).and_then(|all| all.map_ok(|it| it.path()).try_collect());
        let paths: Vec<_> = paths.map_err(|error| cannot("read the folder", path, &error))?;
        let (mut files, mut folders) = (Vec::new(), Vec::new());
        for path in paths.into_iter().filter(|path| !is_ignored(path)).sorted() {
            match sort(&path) {
                _ if path.is_dir() => folders.push(path),
                // A broken link is reported when it is read, but reading a pipe would block.
                Some(_) if path.exists() && !path.is_file() => {
                    self.faults.push(refusal(&path, "is not a regular file"));
                }
                sort => files.extend(sort.map(|sort| Leaf { path, sort })),
            }
        }
        Ok((files, folders))
    }

    fn insert_file(&mut self, parent: &[String], leaf: Leaf) {
        let name = file_module_name(&leaf.path);
        self.branch(parent).children.entry(name).or_default().insert(leaf);
    }

    fn branch(&mut self, module: &[String]) -> &mut Branch {
        let names = module.iter().cloned();
        names.fold(&mut self.root, |branch, name| branch.children.entry(name).or_default())
    }
}

impl Branch {
    /// The paths of the schemas in it and below it, in the order of their modules.
    pub fn schemas(&self) -> Vec<PathBuf> {
        let own = self.leaves.iter().filter(|leaf| matches!(leaf.sort, Sort::Schema));
        let below = self.children.values().flat_map(Self::schemas);
        own.map(|leaf| leaf.path.clone()).chain(below).collect()
    }

    /// An input that is named twice counts once.
    fn insert(&mut self, leaf: Leaf) {
        let real = |leaf: &Leaf| leaf.path.canonicalize().ok();
        let is_repeat = |other| real(other).is_some_and(|other| Some(other) == real(&leaf));
        if !self.leaves.iter().any(is_repeat) {
            self.leaves.push(leaf);
        }
    }
}

fn source(path: &Path) -> Option<Sort> {
    Language::from_path(path).map(Sort::Source)
}

fn is_folder(path: &Path) -> Result<bool, Diagnostic> {
    Ok(fs::metadata(path).map_err(|error| cannot("read", path, &error))?.is_dir())
}

fn refusal(path: &Path, reason: &str) -> Diagnostic {
    Diagnostic::unplaced(format!("`{}` {reason}", path.display()))
}

fn extensions() -> String {
    let all = Language::ALL.map(|language| format!("`.{}`", language.name())).join(", ");
    let other = "add a JSON Schema with `--schema` or `schema`";
    format!("the name of such a file ends in one of {all}; {other}")
}
