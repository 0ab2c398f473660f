//! What a user can choose about the reading of schemas.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use crate::ir::Format;

/// A version of JSON Schema.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Draft {
    /// Draft 4.
    Draft4,
    /// Draft 6.
    Draft6,
    /// Draft 7.
    Draft7,
    /// Draft 2019-09.
    Draft201909,
    /// Draft 2020-12.
    #[default]
    Draft202012,
}

impl Draft {
    /// Every draft, oldest first.
    pub const ALL: [Self; 5] =
        [Self::Draft4, Self::Draft6, Self::Draft7, Self::Draft201909, Self::Draft202012];

    /// Its name on the command line, such as `7` or `2020-12`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Draft4 => "4",
            Self::Draft6 => "6",
            Self::Draft7 => "7",
            Self::Draft201909 => "2019-09",
            Self::Draft202012 => "2020-12",
        }
    }

    /// The draft with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|draft| draft.name() == name)
    }
}

impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "draft {}", self.name())
    }
}

/// How schemas are read. The default gives exactly the specification's answers.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// The defs, components and operations to keep, with what they reach. If empty, all are kept.
    pub only: Vec<String>,
    /// Prefixes of URIs, each with the file or folder from which they are read.
    pub resources: Vec<(String, PathBuf)>,
    /// The draft of files with no `$schema`.
    pub draft: Draft,
    /// Whether every `format` is checked.
    pub assert_formats: bool,
    /// The formats that are checked in any case, because the user has a Rust type for them.
    pub typed_formats: Vec<Format>,
    /// Whether object keywords imply `"type": "object"`, and array keywords `"array"`.
    pub assume_types: bool,
    /// Whether an absent property gets its `default`.
    pub defaults: bool,
    /// Whether members that a schema allows but does not name are kept.
    pub keep_unknown: bool,
    /// Whether no types will be made, so that the fields of a base need not be copied.
    pub is_untyped: bool,
}

/// Whether `path` ends in `.json`, `.yaml` or `.yml`, in either case.
pub fn is_schema_path(path: &Path) -> bool {
    let is_named = |name| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(name));
    ["json", "yaml", "yml"].into_iter().any(is_named)
}

/// The name of the file at `path`, less its extension and any `.schema` or `.openapi` before that.
pub fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let bare = [".schema", ".openapi"].into_iter().find_map(|suffix| stem.strip_suffix(suffix));
    bare.filter(|bare| !bare.is_empty()).unwrap_or(&stem).to_owned()
}
