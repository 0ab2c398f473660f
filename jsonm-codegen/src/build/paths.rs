//! What a path is, and the name of its module.

use std::{ffi::OsStr, path::Path};

use jsonm_parse::schema;

use crate::ident;

/// Hidden files, the backups and locks of editors, and folders that are marked as holding only what
/// tools have made, as cargo's `target` is. Most other backups lose their extension anyway.
pub(super) fn is_ignored(path: &Path) -> bool {
    let name = file_name(path);
    let is_cache = || path.join("CACHEDIR.TAG").is_file();
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') || is_cache()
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
