//! Patterns of all three languages, from text through the front ends to the interpreter's answers.

mod corpus;

use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    pattern::{FileId, Program},
};

fn load(language: Language, text: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("<test>", text), language)?;
    Ok((loader.finish(), file))
}
