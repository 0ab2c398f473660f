//! What a build script tells cargo.

use std::{
    collections::BTreeSet,
    env, fs,
    path::{Path, PathBuf},
};

use super::Warning;

/// Cargo sets this variable for build scripts, and not for the programs and tests that it runs.
pub(super) fn is_build_script() -> bool {
    env::var_os("CARGO_CFG_TARGET_ARCH").is_some()
}

pub(super) fn warn(warning: &Warning) {
    let text = warning.to_string();
    for line in text.strip_prefix("warning: ").unwrap_or(&text).lines() {
        println!("cargo::warning={line}");
    }
}

/// Has the script run again when a file or folder that was `read`, or a resource, changes.
///
/// Cargo takes a missing path for a changed one, as it does a folder that holds the build's own
/// output. Watching either would generate and compile everything at each build.
pub(super) fn watch<'a>(
    read: &'a [PathBuf],
    resources: impl Iterator<Item = &'a Path>,
    out_dir: &Path,
) {
    let out_dir = out_dir.canonicalize().unwrap_or_else(|_| out_dir.to_owned());
    let is_quiet = |path: &&Path| path.canonicalize().is_ok_and(|real| !out_dir.starts_with(real));
    let (found, missing): (Vec<&Path>, Vec<_>) =
        read.iter().map(|path| &**path).partition(|path| path.exists());
    let folders = missing.into_iter().filter_map(|path| path.ancestors().find(|it| it.exists()));
    let watched: BTreeSet<_> = folders.chain(resources).filter(is_quiet).chain(found).collect();
    watched.into_iter().for_each(watch_path);
}

/// Has the script run again when a file that it writes is deleted or edited.
///
/// A file that is newer than the start of the script counts as edited. So one that `is_new` gets
/// the time of the newest thing that it was made from, which still tells `make` that it changed.
pub(super) fn watch_output(path: &Path, is_new: bool, read: &[PathBuf]) {
    if !path.is_file() {
        return;
    }
    if is_new {
        let script = env::current_exe().ok();
        let times = read.iter().chain(&script).filter_map(|it| it.metadata().ok()?.modified().ok());
        if let (Some(newest), Ok(file)) = (times.max(), fs::File::options().write(true).open(path))
        {
            // Failing costs no more than one needless run of the script.
            let _ = file.set_modified(newest);
        }
    }
    watch_path(path);
}

/// A path that cannot be said on one line of UTF-8 is still watched through its folder.
fn watch_path(path: &Path) {
    if let Some(path) = path.to_str().filter(|path| !path.contains(['\n', '\r'])) {
        println!("cargo:rerun-if-changed={path}");
    }
}
