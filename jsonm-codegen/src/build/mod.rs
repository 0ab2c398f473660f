//! From paths to a project, and from its code to files.

mod assemble;
mod error;
mod output;
mod tree;

use std::{
    env,
    path::{Path, PathBuf},
};

pub use error::Error;
use jsonm_parse::Diagnostic;
use output::Output;
pub use output::replace_file;
use tree::Input;

use crate::{emit, project::Options};

/// Compiles pattern and selector files to one Rust file.
///
/// The whole of a `build.rs`:
///
/// ```no_run
/// fn main() -> Result<(), jsonm_codegen::Error> {
///     jsonm_codegen::Build::new().dir("patterns").compile("patterns")
/// }
/// ```
///
/// The crate then takes the code in with
/// `mod patterns { include!(concat!(env!("OUT_DIR"), "/patterns.rs")); }`.
///
/// Relative paths start at the current directory, which for a build script is the package's root.
/// The output does not depend on the order in which inputs are added.
#[derive(Debug, Clone)]
pub struct Build {
    inputs: Vec<Input>,
    types: bool,
    serde: bool,
    c_header: Option<PathBuf>,
}

/// What a build makes, before any of it is written.
struct Generated {
    code: String,
    header: Option<Output>,
}

impl Default for Build {
    fn default() -> Self {
        Self::new()
    }
}

impl Build {
    /// A build with no inputs, with types and without serde.
    pub fn new() -> Self {
        Self { inputs: Vec::new(), types: true, serde: false, c_header: None }
    }

    /// Adds a folder. Each pattern or selector file in it becomes a module, and each sub-folder a
    /// nested one. Hidden files, editor backups and files with other extensions are ignored.
    pub fn dir(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(Input::Dir(path.as_ref().to_owned()));
        self
    }

    /// Adds one pattern or selector file, as a module named after it.
    pub fn file(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(Input::File(path.as_ref().to_owned()));
        self
    }

    /// Adds a module, named after `dir`, that tells which of the patterns directly in `dir` a
    /// document matches. If `dir` is inside a folder given to [`dir`](Self::dir), that module also
    /// holds the patterns' own modules.
    pub fn set(&mut self, dir: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(Input::Set(dir.as_ref().to_owned()));
        self
    }

    /// Whether to generate types, `from_slice` and `from_value`. On by default.
    pub fn types(&mut self, on: bool) -> &mut Self {
        self.types = on;
        self
    }

    /// Whether the types implement `Serialize` and a `Deserialize` that validates. Off by default.
    pub fn serde(&mut self, on: bool) -> &mut Self {
        self.serde = on;
        self
    }

    /// Adds an `extern "C"` validator for each pattern, and writes their header to `path`.
    pub fn c_header(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.c_header = Some(path.as_ref().to_owned());
        self
    }

    /// Writes `$OUT_DIR/{name}.rs` as [`write`](Self::write) does, and tells cargo to run the build
    /// script again when a folder, a file or an import changes.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write), or if this is not a build script.
    pub fn compile(&self, name: &str) -> Result<(), Error> {
        let out_dir = env::var_os("OUT_DIR").ok_or_else(|| {
            let fault = Diagnostic::unplaced("`compile` needs the `OUT_DIR` of a build script");
            Error::one(fault.with_help("elsewhere, call `generate` or `write`"))
        })?;
        let path = Path::new(&out_dir).join(format!("{}.rs", name.trim_end_matches(".rs")));
        let mut read = Vec::new();
        let generated = self.run(Some(&path), &mut read);
        // A path that cannot be said on one line of UTF-8 is still watched through its folder.
        let watched = read.iter().filter_map(|path| path.to_str());
        for path in watched.filter(|path| !path.contains(['\n', '\r'])) {
            println!("cargo:rerun-if-changed={path}");
        }
        generated?.outputs(&path).try_for_each(|output| output.write())
    }

    /// Returns the Rust code, and writes the C header if one was asked for. It prints nothing.
    ///
    /// # Errors
    ///
    /// With the faults of every input that is missing, unreadable or invalid.
    pub fn generate(&self) -> Result<String, Error> {
        let Generated { code, header } = self.run(None, &mut Vec::new())?;
        header.iter().try_for_each(Output::write)?;
        Ok(code)
    }

    /// Writes the Rust code to `path`, and the C header if one was asked for. Each file is replaced
    /// in one step, and only if it is [stale](Self::stale).
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), or if an output is also an input or cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.run(Some(path), &mut Vec::new())?.outputs(path).try_for_each(|output| output.write())
    }

    /// The files that [`write`](Self::write) would create or change. Line endings are not compared,
    /// so a checkout with CRLF is fresh.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), or if an output is also an input or cannot be read.
    pub fn stale(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        let path = path.as_ref();
        let mut stale = Vec::new();
        for output in self.run(Some(path), &mut Vec::new())?.outputs(path) {
            if !output.is_fresh()? {
                stale.push(output.path);
            }
        }
        Ok(stale)
    }

    /// Whether each input is a pattern's file or a folder with some. No file is read.
    #[doc(hidden)]
    pub fn finds_its_inputs(&self) -> bool {
        tree::Tree::new(&self.inputs).faults.is_empty()
    }

    /// Generates code that is bound for `target`, and lists the folders and files in `read`.
    fn run(&self, target: Option<&Path>, read: &mut Vec<PathBuf>) -> Result<Generated, Error> {
        let c_header = self.c_header.as_deref();
        let options = Options {
            types: self.types,
            serde: self.serde && self.types,
            c_exports: c_header.is_some(),
            ..Options::default()
        };
        let project = assemble::project(&self.inputs, options, read).map_err(Error::new)?;
        output::check_targets(target, c_header, read)?;
        if project.options.c_exports {
            emit::c::check(&project).map_err(Error::new)?;
        }
        let code = emit::file(&project).map_err(Error::new)?;
        let header = c_header.map(|path| Output::new(path, emit::c::header(&project)));
        Ok(Generated { code, header })
    }
}

impl Generated {
    fn outputs(self, path: &Path) -> impl Iterator<Item = Output> {
        self.header.into_iter().chain([Output::new(path, self.code)])
    }
}
