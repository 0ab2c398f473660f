//! The five languages, and how a file name or a word selects one.

use std::path::Path;

/// A language of patterns or of selectors.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Language {
    /// json-m with this project's additions.
    Jsonm,
    /// JSPEC.
    Jspec,
    /// ReJSON.
    Rejson,
    /// JSONSelect.
    JsonSelect,
    /// JSONMatch.
    JsonMatch,
}

impl Language {
    /// Every language.
    pub const ALL: [Self; 5] =
        [Self::Jsonm, Self::Jspec, Self::Rejson, Self::JsonSelect, Self::JsonMatch];

    /// The language that the extension of `path` names, in either case.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }

    /// The language with this [name](Self::name), in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(name))
    }

    /// Its name in lower case, which is also the extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Jsonm => "jsonm",
            Self::Jspec => "jspec",
            Self::Rejson => "rejson",
            Self::JsonSelect => "jsonselect",
            Self::JsonMatch => "jsonmatch",
        }
    }

    /// Whether it picks nodes of a value, rather than testing its shape.
    pub fn is_selector(self) -> bool {
        matches!(self, Self::JsonSelect | Self::JsonMatch)
    }
}
