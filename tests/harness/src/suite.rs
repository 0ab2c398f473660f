//! Compiles a list of patterns or schemas, from a build script.

use std::{env, error::Error, fs, path::PathBuf};

use jsonm_codegen::Build;
use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    pattern::{FileId, Program},
    schema::Options,
};

type Outcome = Result<(), Box<dyn Error>>;

/// What reads a source.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Front {
    /// The front end of this language.
    Pattern(Language),
    /// That of JSON Schema. An OpenAPI document stands for its first schema, which is called `Root`.
    Schema {
        /// As `--keep-unknown`.
        keep_unknown: bool,
    },
}

impl Front {
    /// The program of one source, or why it is refused.
    pub fn load(self, source: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
        let keep_unknown = self == Self::Schema { keep_unknown: true };
        let mut loader =
            Loader::new().with_schema_options(Options { keep_unknown, ..Options::default() });
        let file = match self {
            Self::Pattern(language) => loader.load_source(Source::new("<test>", source), language),
            Self::Schema { .. } => loader.load_schema_source(Source::new("test.json", source)),
        }?;
        Ok((loader.finish(), file))
    }

    /// A file extension that it reads, and itself as a Rust expression.
    fn extension_and_code(self) -> (&'static str, String) {
        match self {
            Self::Pattern(language) => {
                (language.name(), format!("Front::Pattern(test_harness::Language::{language:?})"))
            }
            Self::Schema { .. } => ("json", format!("Front::{self:?}")),
        }
    }
}

/// The program of one pattern, or why it is refused.
pub fn load(language: Language, source: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
    Front::Pattern(language).load(source)
}

/// The number in the environment variable `name`, which a build script is then run again for.
pub fn setting(name: &str, default: u64) -> Result<u64, Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={name}");
    Ok(env::var(name).map_or(Ok(default), |text| text.parse())?)
}

/// Patterns that are compiled into one file.
#[derive(Debug, Default)]
pub struct Suite {
    /// Each with its language.
    pub patterns: Vec<(Language, String)>,
    /// Whether their types implement serde's traits and `ToJson`.
    pub serde: bool,
}

impl Suite {
    /// Writes the files that `suite!(name)` includes.
    pub fn compile(&self, name: &str) -> Outcome {
        let sources = self.patterns.iter().map(|it| (Front::Pattern(it.0), it.1.as_str()));
        compile(name, sources.collect(), self.serde)
    }
}

/// The same for JSON Schemas, whose types get serde's traits and `ToJson`.
pub fn compile_schemas(name: &str, schemas: &[String], keep_unknown: bool) -> Outcome {
    let sources = schemas.iter().map(|it| (Front::Schema { keep_unknown }, it.as_str()));
    compile(name, sources.collect(), true)
}

fn compile(name: &str, sources: Vec<(Front, &str)>, serde: bool) -> Outcome {
    let folder = PathBuf::from(env::var("OUT_DIR")?).join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    let typed = if serde { "with_serde" } else { "new" };
    let mut list = String::new();
    for (index, (front, source)) in sources.iter().enumerate() {
        let (program, file) = front.load(source).map_err(|all| all[0].to_string())?;
        let (module, (extension, front)) = (format!("p{index:04}"), front.extension_and_code());
        fs::write(folder.join(format!("{module}.{extension}")), source)?;
        let captures = if program[file].captures.is_empty() { "" } else { ", captures" };
        let within = if program[file].root.is_none() { "::schemas::root" } else { "" };
        let arguments =
            format!("{module}{within}, test_harness::{front}, {source:?}, {typed}{captures}");
        list += &format!("test_harness::compiled!({arguments}),\n");
    }
    fs::write(folder.with_extension("list.rs"), format!("&[\n{list}]"))?;
    let (code, mut build) = (folder.with_extension("rs"), Build::new());
    match sources.first().map(|it| it.0) {
        None => return Ok(fs::write(code, "")?),
        Some(Front::Pattern(_)) => build.dir(&folder),
        Some(Front::Schema { keep_unknown }) => build.schema(&folder).keep_unknown(keep_unknown),
    };
    // `compile` and `Build::write` would have cargo watch the files that were just written, and print
    // the warnings that many of these patterns are meant to get.
    Ok(build.serde(serde).to_json(serde).run()?.write(code)?)
}

/// Declares `PATTERNS`, the [`Compiled`](crate::Compiled) patterns of the suite of this name.
#[macro_export]
macro_rules! suite {
    ($name:literal) => {
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }

        const PATTERNS: &[$crate::Compiled] =
            include!(concat!(env!("OUT_DIR"), "/", $name, ".list.rs"));
    };
}
