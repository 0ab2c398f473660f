//! Writes generated files: whole or not at all, only on change, and never over an input.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Language};

use super::{Error, error::cannot};

/// How many links in a row are followed, as on Linux.
const MAX_LINKS: usize = 40;

/// A file's place, and the text that belongs there.
pub(super) struct Output {
    pub path: PathBuf,
    text: String,
}

impl Output {
    pub fn new(path: &Path, text: String) -> Self {
        Self { path: path.to_owned(), text }
    }

    /// Whether the file holds the text already, with either kind of line ending.
    pub fn is_fresh(&self) -> Result<bool, Error> {
        if !self.path.is_file() {
            return Ok(false);
        }
        let bytes = fs::read(&self.path);
        let bytes = bytes.map_err(|error| Error::one(cannot("read", &self.path, &error)))?;
        Ok(str::from_utf8(&bytes).is_ok_and(|text| text.replace("\r\n", "\n") == self.text))
    }

    pub fn write(&self) -> Result<(), Error> {
        if self.is_fresh()? {
            return Ok(());
        }
        replace_file(&self.path, self.text.as_bytes())
            .map_err(|error| Error::one(cannot("write", &self.path, &error)))
    }
}

/// Puts `bytes` at `path` in one step, behind any links and with the old file's permissions.
#[doc(hidden)]
pub fn replace_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must stay what it is.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let path = destination(path)?;
    // `create_new` gives the permissions of any new file, where tempfile's own are private.
    let mut file = tempfile::Builder::new()
        .prefix(".jsonm")
        .make_in(path.parent().unwrap_or(&path), |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// The absolute path of the file, existing or not, that `path` leads to through any links.
fn destination(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { break };
        let folder = folder.canonicalize()?;
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.join(name)),
        }
    }
    path.canonicalize()
}

/// Refuses targets that would destroy an input or each other, before either is written.
pub(super) fn check_targets(
    code: Option<&Path>,
    header: Option<&Path>,
    inputs: &[PathBuf],
) -> Result<(), Error> {
    let refuse = |target: &Path, reason: &str| {
        let message = format!("will not write `{}`: {reason}", target.display());
        Err(Error::one(Diagnostic::unplaced(message).with_help("name another output file")))
    };
    for target in code.into_iter().chain(header) {
        if target.is_dir() {
            return refuse(target, "it is a folder");
        }
        if let Some(input) = inputs.iter().find(|input| is_same_file(target, input)) {
            return refuse(target, &format!("it is the input `{}`", input.display()));
        }
        // As in `-o patterns/*.jsonm`, where the first pattern is not an input.
        let real = destination(target).unwrap_or_else(|_| target.to_owned());
        if Language::from_path(&real).is_some() {
            return refuse(target, "its extension is that of a pattern or a selector");
        }
    }
    let [code_place, header_place] = [code, header].map(|path| destination(path?).ok());
    match code {
        Some(code) if code_place.is_some() && code_place == header_place => {
            refuse(code, "it is named for both the Rust code and the C header")
        }
        _ => Ok(()),
    }
}

/// Only regular files are opened, since opening a pipe can block.
fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}
