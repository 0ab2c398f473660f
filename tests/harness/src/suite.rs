//! Compiles a list of patterns, from a build script.

use std::{env, error::Error, fs, path::PathBuf};

use jsonm_codegen::Build;
use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    pattern::{FileId, Program},
};

/// The program of one pattern, or why it is refused.
pub fn load(language: Language, source: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("<test>", source), language)?;
    Ok((loader.finish(), file))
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
    pub fn compile(&self, name: &str) -> Result<(), Box<dyn Error>> {
        let folder = PathBuf::from(env::var("OUT_DIR")?).join(name);
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        fs::create_dir_all(&folder)?;
        let typed = if self.serde { "with_serde" } else { "new" };
        let mut list = String::new();
        for (index, (language, source)) in self.patterns.iter().enumerate() {
            let (program, file) = load(*language, source).map_err(|all| all[0].to_string())?;
            let module = format!("p{index:04}");
            fs::write(folder.join(format!("{module}.{}", language.name())), source)?;
            let captures = if program[file].captures.is_empty() { "" } else { ", captures" };
            list += &format!(
                "test_harness::compiled!({module}, {language:?}, {source:?}, {typed}{captures}),\n"
            );
        }
        fs::write(folder.with_extension("list.rs"), format!("&[\n{list}]"))?;
        let code = folder.with_extension("rs");
        if self.patterns.is_empty() {
            return Ok(fs::write(code, "")?);
        }
        // `compile` would have cargo watch the files that were just written, and `write` would
        // print the warnings that many of these patterns are meant to get.
        Ok(Build::new().dir(&folder).serde(self.serde).to_json(self.serde).run()?.write(code)?)
    }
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
