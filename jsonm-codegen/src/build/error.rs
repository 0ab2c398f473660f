//! The error of a build.

use std::{collections::HashSet, fmt, io, path::Path};

use jsonm_parse::Diagnostic;

/// Every fault that a [`Build`](crate::Build) found, each printed as rustc would print it.
///
/// `Debug` prints the same diagnostics as `Display`, so `main` can return this error.
#[derive(Clone)]
pub struct Error {
    rendered: Vec<String>,
}

impl Error {
    pub(crate) fn new(faults: Vec<Diagnostic>) -> Self {
        Self { rendered: rendered(&faults) }
    }

    pub(crate) fn one(fault: Diagnostic) -> Self {
        Self::new(vec![fault])
    }
}

/// The text of each diagnostic. A file that several others import is reported once.
fn rendered(diagnostics: &[Diagnostic]) -> Vec<String> {
    let mut seen = HashSet::new();
    diagnostics.iter().map(Diagnostic::to_string).filter(|text| seen.insert(text.clone())).collect()
}

/// The fault of failing to `verb` the file or folder at `path`.
pub(super) fn cannot(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot {verb} `{}`: {error}", path.display()))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    /// Starts with a line of its own, because `main` puts `Error: ` before it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "could not compile the JSON patterns\n\n{self}")
    }
}

impl std::error::Error for Error {}
