//! From paths to a project, and from its code to files.

mod assemble;
mod cargo;
mod error;
mod exports;
mod generated;
mod options;
mod output;
mod paths;
mod stages;
mod tree;

use std::{
    env,
    path::{Path, PathBuf},
};

pub use error::Error;
pub use generated::{Generated, Warning};
pub use jsonm_parse::schema::Draft;
use jsonm_parse::{Diagnostic, WarningLevels, schema};
pub use output::replace_file;
use tree::Input;

use crate::{plan, project::Options};

/// Compiles patterns, selectors and schemas to one Rust file.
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
#[derive(Debug, Clone, Default)]
pub struct Build {
    inputs: Vec<Input>,
    /// As given. Whether there are types is kept in `schema_options`.
    options: Options,
    schema_options: schema::Options,
    c_header: Option<PathBuf>,
    warning_levels: WarningLevels,
}

impl Build {
    /// A build with no inputs, with types and without serde.
    pub fn new() -> Self {
        Self::default()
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

    /// Adds a JSON Schema or an OpenAPI document, in JSON or YAML, as a module named after it. For a
    /// folder, it adds each `.json`, `.yaml` and `.yml` file as [`dir`](Self::dir) adds patterns.
    pub fn schema(&mut self, path: impl AsRef<Path>) -> &mut Self {
        self.inputs.push(Input::Schema(path.as_ref().to_owned()));
        self
    }

    /// Writes `$OUT_DIR/{name}.rs` as [`write`](Self::write) does, and tells cargo to run the build
    /// script again when anything that it read changes, or the C header is deleted. Warnings are
    /// printed as `cargo::warning`.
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
        self.write_for_cargo(&path, Path::new(&out_dir))
    }

    /// Writes the outputs, and tells cargo what they depend on.
    fn write_for_cargo(&self, path: &Path, out_dir: &Path) -> Result<(), Error> {
        let mut read = Vec::new();
        let generated = stages::generate(self, &mut read).map_err(Error::new);
        let resources = self.schema_options.resources.iter().map(|(_, path)| &**path);
        cargo::watch(&read, &Vec::from_iter(resources), path, out_dir);
        let mut generated = generated?;
        let stale = generated.stale(path)?;
        let outcome = generated.write(path);
        generated.warnings().iter().for_each(cargo::warn);
        outcome?;
        // Nobody edits what is in cargo's own folder.
        let code = Some(path).filter(|path| !path.starts_with(out_dir));
        for output in code.into_iter().chain(self.c_header.as_deref()) {
            cargo::watch_output(output, stale.iter().any(|it| it == output), &read);
        }
        Ok(())
    }

    /// Returns the Rust code, and writes the C header if one was asked for. It prints nothing:
    /// for the warnings, call [`run`](Self::run).
    ///
    /// # Errors
    ///
    /// With the faults of every input that is missing, unreadable or invalid.
    pub fn generate(&self) -> Result<String, Error> {
        let mut generated = self.run()?;
        generated.write_header()?;
        Ok(generated.code)
    }

    /// Writes the Rust code to `path`, and the C header if one was asked for. Each file is replaced
    /// in one step, and only if it is [stale](Self::stale). One that jsonm did not write is first
    /// copied to a `.bak` file. Warnings go to standard error. In a build script they go to cargo,
    /// which is also told to run the script again as by [`compile`](Self::compile), or if `path` changes.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), or if an output is also an input or cannot be written.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        if let Some(out_dir) = cargo::script_out_dir() {
            return self.write_for_cargo(path.as_ref(), &out_dir);
        }
        let mut generated = self.run()?;
        let outcome = generated.write(path);
        generated.warnings().iter().for_each(|warning| eprintln!("{warning}"));
        outcome
    }

    /// The files that [`write`](Self::write) would create or change. Line endings are not compared,
    /// so a checkout with CRLF is fresh.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate), or if an output is also an input or cannot be read.
    pub fn stale(&self, path: impl AsRef<Path>) -> Result<Vec<PathBuf>, Error> {
        self.run()?.stale(path)
    }

    /// Generates the code and gathers the warnings, but writes and prints nothing.
    ///
    /// # Errors
    ///
    /// As for [`generate`](Self::generate).
    pub fn run(&self) -> Result<Generated, Error> {
        stages::generate(self, &mut Vec::new()).map_err(Error::new)
    }

    /// Whether each input is a file or a folder with something to compile. No file is read.
    #[doc(hidden)]
    pub fn finds_its_inputs(&self) -> bool {
        tree::Tree::new(&self.inputs).faults.is_empty()
    }

    /// The simplified IR of the inputs, for those who work on the compiler.
    #[doc(hidden)]
    pub fn ir_text(&self) -> Result<String, Error> {
        Ok(stages::load(self, &mut Vec::new()).map_err(Error::new)?.0.program.to_string())
    }

    /// What the generator has decided for the inputs, for those who work on the compiler.
    #[doc(hidden)]
    pub fn plan_text(&self) -> Result<String, Error> {
        stages::load(self, &mut Vec::new()).and_then(|it| plan::text(&it.0)).map_err(Error::new)
    }
}
