//! What one generated file is made from.

use std::collections::HashMap;

use jsonm_parse::{
    pattern::{DefId, FileId, Program},
    selector::Selector,
};

/// Patterns and selectors that loaded without fault, and the modules that they become.
#[derive(Debug, Default)]
pub(crate) struct Project {
    pub program: Program,
    /// The top-level modules, sorted by name. Each file of `program` is in exactly one module at
    /// some depth, even a file that is only imported.
    pub modules: Vec<Module>,
    pub options: Options,
}

/// What the output holds beside the validators.
#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    pub types: bool,
    pub serde: bool,
    pub c_exports: bool,
    /// Strings are `String`s, and no type has a lifetime.
    pub owned: bool,
    pub to_json: bool,
    /// The paths of further derives, as the user wrote them.
    pub derives: Vec<String>,
    /// The name of a format, and the Rust type of every string that has it.
    pub format_types: Vec<(String, String)>,
    /// The name of a def, and the Rust type that stands for it.
    pub replacements: Vec<(String, String)>,
    /// How many bytes a typed value may take for each byte of its text, if not the usual number.
    pub memory_ratio: Option<u32>,
}

/// A file, a folder, or a file and a folder of one name.
#[derive(Debug, Default)]
pub(crate) struct Module {
    /// From [`ident::snake`](crate::ident::snake), and unlike its siblings' names.
    pub name: String,
    /// The name of its file, or else of its folder, with no path.
    pub origin: String,
    pub content: Option<Content>,
    /// Sorted by name.
    pub children: Vec<Module>,
}

#[derive(Debug)]
pub(crate) enum Content {
    /// A pattern file that is an input. It may hold defs alone.
    Pattern(FileId),
    /// A pattern file that gives only the types of its defs.
    Imported(FileId),
    /// Some of the exports of a schema, with the words that go before its name to say which.
    Exports(&'static str),
    /// A def that has a pattern's functions. Its types are in the module of its file.
    Export(DefId),
    Selector(Selector),
    /// The files of a set, sorted by name. Each has a root.
    Set(Vec<SetMember>),
}

#[derive(Debug)]
pub(crate) struct SetMember {
    /// The file's stem.
    pub name: String,
    pub file: FileId,
}

/// The pattern files and the exported defs among a project's modules, in order.
#[derive(Default)]
pub(crate) struct Entries {
    /// The modules, outermost first, that lead to each file's own.
    pub paths: HashMap<FileId, Vec<String>>,
    pub inputs: Vec<FileId>,
    pub imported: Vec<FileId>,
    pub exports: Vec<DefId>,
}

impl Entries {
    pub fn new(project: &Project) -> Self {
        let mut entries = Self::default();
        entries.add(&project.modules, &[]);
        entries
    }

    fn add(&mut self, modules: &[Module], parent: &[String]) {
        for module in modules {
            let path = [parent, std::slice::from_ref(&module.name)].concat();
            match module.content {
                Some(Content::Pattern(file)) => self.inputs.push(file),
                Some(Content::Imported(file)) => self.imported.push(file),
                Some(Content::Export(def)) => self.exports.push(def),
                Some(Content::Exports(_) | Content::Selector(_) | Content::Set(_)) | None => {}
            }
            self.add(&module.children, &path);
            if let Some(Content::Pattern(file) | Content::Imported(file)) = module.content {
                self.paths.insert(file, path);
            }
        }
    }

    /// The name of the module of `file`.
    pub fn module(&self, file: FileId) -> &str {
        self.paths.get(&file).and_then(|path| path.last()).map_or("", String::as_str)
    }
}
