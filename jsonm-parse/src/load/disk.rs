//! The file system, and the list of what was asked of it.

use std::{
    collections::HashSet,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use super::decode::decode;
use crate::{Diagnostic, Source, front::schema::registry::Files, limits::MAX_FILE_BYTES};

#[derive(Debug, Default)]
pub(super) struct Disk {
    /// Every path that was read or looked for, each once, in order.
    pub paths: Vec<PathBuf>,
    known: HashSet<PathBuf>,
}

impl Files for Disk {
    fn read(&mut self, path: &Path, limit: usize) -> Result<Source, Diagnostic> {
        self.depend_on(path);
        let (name, mut bytes) = (path.display().to_string(), Vec::new());
        File::open(path)
            .and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Diagnostic::unplaced(format!("cannot read `{name}`: {error}")))?;
        check_size(&name, bytes.len(), limit)?;
        decode(&name, &bytes)
    }

    fn depend_on(&mut self, path: &Path) {
        if self.known.insert(path.to_owned()) {
            self.paths.push(path.to_owned());
        }
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

impl Source {
    /// Reads and decodes the file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is larger than [`MAX_FILE_BYTES`], or is neither UTF-8 nor UTF-16.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        Disk::default().read(path, MAX_FILE_BYTES)
    }
}

/// Refuses a source of more than `limit` bytes.
pub(super) fn check_size(name: &str, bytes: usize, limit: usize) -> Result<(), Diagnostic> {
    if bytes <= limit {
        return Ok(());
    }
    let limit = limit >> 20;
    Err(Diagnostic::unplaced(format!("`{name}` is larger than the limit of {limit} MiB")))
}
