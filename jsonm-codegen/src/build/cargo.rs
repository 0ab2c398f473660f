//! What a build script tells cargo.

use std::{
    collections::BTreeSet,
    env, fs, io,
    path::{Path, PathBuf},
};

use super::{
    Warning,
    paths::{file_name, is_ignored},
};

/// The folder that cargo gives a build script, if this is one. The programs and tests that cargo runs
/// may have `OUT_DIR` too, but not the other variable.
pub(super) fn script_out_dir() -> Option<PathBuf> {
    env::var_os("CARGO_CFG_TARGET_ARCH").and(env::var_os("OUT_DIR")).map(PathBuf::from)
}

pub(super) fn warn(warning: &Warning) {
    let text = warning.to_string();
    for line in text.strip_prefix("warning: ").unwrap_or(&text).lines() {
        println!("cargo::warning={line}");
    }
}

/// Has the script that writes `output` run again when a file or folder that was `read`, or a resource,
/// changes or comes to exist.
///
/// Cargo takes a missing path for a changed one, as it does a folder that holds the build's own
/// output. Watching either would generate and compile everything at each build.
pub(super) fn watch(read: &[PathBuf], resources: &[&Path], output: &Path, out_dir: &Path) {
    let real_out_dir = out_dir.canonicalize().unwrap_or_else(|_| out_dir.to_owned());
    let is_quiet =
        |path: &Path| path.canonicalize().is_ok_and(|real| !real_out_dir.starts_with(real));
    let mut watched: BTreeSet<PathBuf> =
        resources.iter().filter(|it| is_quiet(it)).map(|&it| it.into()).collect();
    let mut awaited = Vec::new();
    for path in read {
        match path.ancestors().find(|it| it.exists()) {
            Some(nearest) if is_quiet(nearest) => _ = watched.insert(nearest.to_owned()),
            // Using the module of a new file there takes an edit of some other entry, such as `src`.
            Some(folder) if folder == path => {
                let entries = fs::read_dir(folder).into_iter().flatten().flatten();
                let paths = entries.map(|entry| entry.path());
                watched.extend(paths.filter(|it| is_quiet(it) && !is_ignored(it)));
            }
            _ => awaited.push(&**path),
        }
    }
    let links = out_dir.join(format!("{}.awaited", file_name(output)));
    // What an earlier run awaited may be there by now. Most runs leave nothing to remove.
    let _ = fs::remove_dir_all(&links);
    match link_to(&awaited, &links) {
        Ok(()) => watched.extend((!awaited.is_empty()).then_some(links)),
        Err(_) => watched.extend(awaited.into_iter().map(Path::to_owned)),
    }
    watched.iter().for_each(|path| watch_path(path));
}

/// Fills `folder` with a link to each of the `missing` files. Cargo passes over a link that leads
/// nowhere, so the folder counts as changed only once one of them is there.
#[cfg(unix)]
fn link_to(missing: &[&Path], folder: &Path) -> io::Result<()> {
    for (index, path) in missing.iter().enumerate() {
        fs::create_dir_all(folder)?;
        std::os::unix::fs::symlink(std::path::absolute(path)?, folder.join(index.to_string()))?;
        fs::File::open(folder)?.set_modified(std::time::SystemTime::UNIX_EPOCH)?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn link_to(_: &[&Path], _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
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
        // Writing has just made its own folder new too, and that may be among those that were read.
        let folder = path.canonicalize().ok().and_then(|it| Some(it.parent()?.to_owned()));
        let sources = read.iter().chain(&script).filter(|it| it.canonicalize().ok() != folder);
        let newest = sources.filter_map(|it| it.metadata().ok()?.modified().ok()).max();
        let file = fs::File::options().write(true).open(path).ok();
        let written = file.into_iter().chain(folder.and_then(|it| fs::File::open(it).ok()));
        for (file, newest) in written.zip(newest.into_iter().cycle()) {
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
