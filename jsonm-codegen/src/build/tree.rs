//! Finds the files that the inputs name, and puts each in a tree of modules.
//!
//! No file is read here. The tree is sorted by module name, so it is the same whatever the order of
//! the inputs and of a folder's entries.

use std::{
    collections::{BTreeMap, HashMap},
    fs, io,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Language, schema};

use super::{
    error::cannot,
    paths::{
        extensions, file_module_name, file_name, is_cache, is_folder, is_ignored, module_name,
        real_folder,
    },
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

#[derive(Debug)]
pub(super) enum Leaf {
    File(SourceFile),
    Schema(PathBuf),
    Set { path: PathBuf, files: Vec<SourceFile> },
}

#[derive(Debug)]
pub(super) struct SourceFile {
    pub path: PathBuf,
    pub language: Language,
}

impl Leaf {
    pub fn path(&self) -> &Path {
        match self {
            Self::File(SourceFile { path, .. }) | Self::Schema(path) | Self::Set { path, .. } => {
                path
            }
        }
    }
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

/// Which files of a folder are inputs.
#[derive(Clone, Copy)]
enum Wanted {
    Patterns,
    Schemas,
}

impl Wanted {
    fn leaf(self, path: &Path) -> Option<Leaf> {
        match self {
            Self::Patterns => Language::from_path(path)
                .map(|language| Leaf::File(SourceFile { path: path.to_owned(), language })),
            Self::Schemas => schema::is_schema_path(path).then(|| Leaf::Schema(path.to_owned())),
        }
    }
}

/// The entries of a folder that matter, each kind sorted.
#[derive(Default)]
struct Listing {
    files: Vec<Leaf>,
    folders: Vec<PathBuf>,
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
                Input::Dir(path) => tree.add_dir(path, Wanted::Patterns),
                Input::Schema(path) => tree.add_schema(path),
                Input::File(path) => tree.add_file(path),
                Input::Set(path) => tree.add_set(path),
            };
            tree.faults.extend(added.err());
        }
        tree
    }

    fn add_dir(&mut self, path: &Path, wanted: Wanted) -> Result<(), Diagnostic> {
        let faults = self.faults.len();
        let files = self.walk(path, wanted, &mut vec![real_folder(path)?], &mut Vec::new())?;
        if files > 0 || self.faults.len() > faults {
            return Ok(());
        }
        let (noun, help) = match wanted {
            Wanted::Patterns => ("pattern or selector", extensions()),
            Wanted::Schemas => {
                ("schema", "a schema's name ends in `.json`, `.yaml` or `.yml`".into())
            }
        };
        let message = format!("the folder `{}` holds no {noun}", path.display());
        Err(Diagnostic::unplaced(message).with_help(help))
    }

    fn add_file(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if is_folder(path)? {
            let message = format!("`{}` is a folder, not a file", path.display());
            return Err(Diagnostic::unplaced(message).with_help("add it with `dir`"));
        }
        let leaf = Wanted::Patterns.leaf(path).ok_or_else(|| {
            let message = format!("`{}` is neither a pattern nor a selector", path.display());
            Diagnostic::unplaced(message).with_help(extensions())
        })?;
        self.insert_file(&[], leaf);
        Ok(())
    }

    fn add_schema(&mut self, path: &Path) -> Result<(), Diagnostic> {
        if is_folder(path)? {
            return self.add_dir(path, Wanted::Schemas);
        }
        if Language::from_path(path).is_some() {
            let message = format!("`{}` is a pattern or a selector, not a schema", path.display());
            return Err(
                Diagnostic::unplaced(message).with_help("add it as a plain path, or with `file`")
            );
        }
        self.insert_file(&[], Leaf::Schema(path.to_owned()));
        Ok(())
    }

    fn add_set(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let real = real_folder(path)?;
        let pattern = |leaf| match leaf {
            Leaf::File(file) if !file.language.is_selector() => Some(file),
            _ => None,
        };
        let files =
            self.list(path, Wanted::Patterns)?.files.into_iter().filter_map(pattern).collect();
        let name = path.file_name().or(real.file_name()).unwrap_or_default();
        let own_name = module_name(name);
        let modules = self.modules.get(&real).map_or(&[][..], Vec::as_slice);
        let module =
            modules.iter().find(|module| module.last() == Some(&own_name)).or(modules.first());
        let module = module.cloned().unwrap_or_else(|| vec![own_name]);
        let branch = self.branch(&module);
        branch.folder.get_or_insert_with(|| name.to_string_lossy().into_owned());
        branch.insert(Leaf::Set { path: path.to_owned(), files });
        Ok(())
    }

    /// Adds the files under `path` to `module`, and counts them. `trail` holds the real
    /// paths of this folder and of those that led to it.
    fn walk(
        &mut self,
        path: &Path,
        wanted: Wanted,
        trail: &mut Vec<PathBuf>,
        module: &mut Vec<String>,
    ) -> Result<usize, Diagnostic> {
        let Listing { files, folders } = self.list(path, wanted)?;
        let mut count = files.len();
        files.into_iter().for_each(|file| self.insert_file(module, file));
        for folder in folders {
            module.push(module_name(folder.file_name().unwrap_or_default()));
            match self.descend(&folder, wanted, trail, module) {
                Ok(files) => count += files,
                Err(fault) => self.faults.push(fault),
            }
            module.pop();
        }
        Ok(count)
    }

    fn descend(
        &mut self,
        path: &Path,
        wanted: Wanted,
        trail: &mut Vec<PathBuf>,
        module: &mut Vec<String>,
    ) -> Result<usize, Diagnostic> {
        let real = real_folder(path)?;
        // A link back up would only lead to these same files, without end.
        if trail.iter().any(|above| above.starts_with(&real)) {
            return Ok(0);
        }
        let shown = path.display();
        if module.len() > MAX_DEPTH {
            let message = format!("`{shown}` is deeper than the limit of {MAX_DEPTH} folders");
            return Err(Diagnostic::unplaced(message));
        }
        let modules = self.modules.entry(real.clone()).or_default();
        if modules.len() == MAX_VISITS {
            let message =
                format!("links lead to `{shown}` more than the limit of {MAX_VISITS} times");
            return Err(Diagnostic::unplaced(message));
        }
        modules.push(module.clone());
        trail.push(real);
        let count = self.walk(path, wanted, trail, module);
        trail.pop();
        if matches!(count, Ok(1..)) {
            let name = file_name(path);
            let folder = &mut self.branch(module).folder;
            *folder = folder.take().into_iter().chain([name]).min();
        }
        count
    }

    fn list(&mut self, folder: &Path, wanted: Wanted) -> Result<Listing, Diagnostic> {
        self.folders.push(folder.to_owned());
        let paths: io::Result<Vec<_>> =
            fs::read_dir(folder).and_then(|all| all.map(|entry| Ok(entry?.path())).collect());
        let mut paths = paths.map_err(|error| cannot("read the folder", folder, &error))?;
        paths.retain(|path| !is_ignored(&file_name(path)) && !is_cache(path));
        paths.sort();
        let mut listing = Listing::default();
        for path in paths {
            if path.is_dir() {
                listing.folders.push(path);
            } else if let Some(leaf) = wanted.leaf(&path) {
                // A broken link is reported when it is read, but reading a pipe would block.
                if path.exists() && !path.is_file() {
                    let message = format!("`{}` is not a regular file", path.display());
                    self.faults.push(Diagnostic::unplaced(message));
                } else {
                    listing.files.push(leaf);
                }
            }
        }
        Ok(listing)
    }

    fn insert_file(&mut self, parent: &[String], leaf: Leaf) {
        let name = file_module_name(leaf.path());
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
        let own = self.leaves.iter().filter(|leaf| matches!(leaf, Leaf::Schema(_)));
        let below = self.children.values().flat_map(Self::schemas);
        own.map(|leaf| leaf.path().to_owned()).chain(below).collect()
    }

    /// An input that is named twice counts once.
    fn insert(&mut self, leaf: Leaf) {
        let real = |leaf: &Leaf| leaf.path().canonicalize().ok();
        let is_repeat = |other| real(other).is_some_and(|other| Some(other) == real(&leaf));
        if !self.leaves.iter().any(is_repeat) {
            self.leaves.push(leaf);
        }
    }
}
