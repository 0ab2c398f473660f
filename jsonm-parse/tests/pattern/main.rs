//! The three pattern front ends and the loader. What patterns match is tested with the interpreter.

mod app_types;
mod diagnostics;
mod files;
mod format;
mod limits;
mod lowering;
mod normal;
mod warnings;

use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    pattern::{FileId, Program},
};

fn load(language: Language, text: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
    let mut loader = Loader::new();
    let file =
        loader.load_source(Source::new(&format!("a.{}", language.name()), text), language)?;
    Ok((loader.finish(), file))
}

fn rendered(faults: &[Diagnostic]) -> String {
    faults.iter().map(|fault| format!("{fault}\n")).collect()
}

/// All that is said about a pattern that must be refused.
fn refusal(language: Language, text: &str) -> String {
    rendered(&load(language, text).err().unwrap_or_else(|| panic!("{text} should be refused")))
}
