//! What a path is, and the name of its module.

use std::{
    ffi::OsStr,
    fs,
    path::{Path, PathBuf},
};

use jsonm_parse::{Diagnostic, Language, schema};

use super::error::cannot;
use crate::ident;

/// Hidden files, and the backups and locks of editors. Most others lose their extension anyway.
pub(super) fn is_ignored(name: &str) -> bool {
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~')
}

/// Whether `folder` is marked as holding only what tools have made, as cargo's `target` is.
pub(super) fn is_cache(folder: &Path) -> bool {
    folder.join("CACHEDIR.TAG").is_file()
}

pub(super) fn is_folder(path: &Path) -> Result<bool, Diagnostic> {
    Ok(fs::metadata(path).map_err(|error| cannot("read", path, &error))?.is_dir())
}

pub(super) fn real_folder(path: &Path) -> Result<PathBuf, Diagnostic> {
    let real = path.canonicalize().map_err(|error| cannot("read the folder", path, &error))?;
    if real.is_dir() {
        return Ok(real);
    }
    Err(Diagnostic::unplaced(format!("`{}` is a file, not a folder", path.display())))
}

pub(super) fn extensions() -> String {
    let all = Language::ALL.map(|language| format!("`.{}`", language.name()));
    format!(
        "the name of such a file ends in one of {}; add a JSON Schema with `--schema` or `schema`",
        all.join(", ")
    )
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub(super) fn file_module_name(path: &Path) -> String {
    if schema::is_schema_path(path) {
        return module_name(schema::stem(path).as_ref());
    }
    module_name(path.file_stem().unwrap_or_default())
}

pub(super) fn module_name(name: &OsStr) -> String {
    ident::snake(&name.to_string_lossy(), "pattern")
}
