//! What one generated file is made from.

use jsonm_parse::{
    pattern::{FileId, Program},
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
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Options {
    pub types: bool,
    pub serde: bool,
    pub c_exports: bool,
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
