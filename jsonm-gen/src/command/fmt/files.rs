//! Finds the files to format.

use std::{
    collections::HashSet,
    fs, io,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Language, format::can_format};

use super::cannot;

/// Each file that `paths` name or hold, once, and what went wrong on the way.
pub(super) fn find(paths: &[PathBuf]) -> (Vec<(PathBuf, Language)>, Vec<Diagnostic>) {
    let (mut files, mut faults) = (Vec::new(), Vec::new());
    // Links may lead to a file twice, or round in a circle.
    let mut seen = HashSet::new();
    let mut pending: Vec<_> = paths.iter().rev().map(|path| (path.clone(), true)).collect();
    while let Some((path, is_named)) = pending.pop() {
        let language = Language::from_path(&path).filter(|&language| can_format(language));
        if !is_named && language.is_none() && !path.is_dir() {
            continue;
        }
        match path.canonicalize().map(|real| seen.insert(real)) {
            Err(error) => faults.push(cannot("read", &path, &error)),
            Ok(false) => {}
            Ok(true) if path.is_dir() => match visible_entries(&path) {
                Ok(entries) => pending.extend(entries.into_iter().rev().map(|it| (it, false))),
                Err(error) => faults.push(cannot("read", &path, &error)),
            },
            Ok(true) => match language.filter(|_| path.is_file()) {
                Some(language) => files.push((path, language)),
                None => faults.push(Diagnostic::unplaced(format!(
                    "`{}` is not a `.jsonm` or `.jspec` file, so it cannot be formatted",
                    path.display()
                ))),
            },
        }
    }
    if files.is_empty() && faults.is_empty() {
        faults.push(Diagnostic::unplaced("there is no `.jsonm` or `.jspec` file to format"));
    }
    (files, faults)
}

/// The entries of `folder` in order, less those whose names start with a dot.
fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    Ok(entries.iter().map(fs::DirEntry::path).collect())
}
