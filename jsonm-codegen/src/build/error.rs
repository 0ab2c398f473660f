//! The error of a build.

use std::{fmt, io, path::Path};

use itertools::Itertools;
use jsonm_parse::Diagnostic;

/// A value, or all the faults that keep it from being made.
pub(super) type Checked<T> = Result<T, Vec<Diagnostic>>;

/// Every fault that a [`Build`](crate::Build) found, each printed as rustc would print it.
///
/// `Debug` prints the same diagnostics as `Display`, so `main` can return this error.
#[derive(Clone)]
pub struct Error {
    text: String,
}

impl Error {
    pub(crate) fn new(faults: Vec<Diagnostic>) -> Self {
        Self { text: rendered(&faults).map(|(text, _)| text).join("\n\n") }
    }

    pub(crate) fn one(fault: Diagnostic) -> Self {
        Self::new(vec![fault])
    }
}

/// Each diagnostic with its text. A file that several others import is reported once.
pub(super) fn rendered(all: &[Diagnostic]) -> impl Iterator<Item = (String, &Diagnostic)> {
    all.iter().map(|it| (it.to_string(), it)).unique_by(|(text, _)| text.clone())
}

/// The fault of failing to `verb` the file or folder at `path`.
pub(super) fn cannot(verb: &str, path: &Path, error: &io::Error) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot {verb} `{}`: {error}", path.display()))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    /// Starts with a line of its own, because `main` puts `Error: ` before it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "could not compile the JSON patterns\n\n{self}")
    }
}

impl std::error::Error for Error {}
