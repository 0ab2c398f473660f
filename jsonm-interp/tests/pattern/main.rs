//! Patterns of all three languages, from text through the front ends to the interpreter's answers.

mod brute_force;
mod corpus;
mod cost;
mod files;

use jsonm_interp::Matcher;
use jsonm_parse::{
    Diagnostic, Language, Loader, Source,
    pattern::{FileId, Program},
};

fn load(language: Language, text: &str) -> Result<(Program, FileId), Vec<Diagnostic>> {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("<test>", text), language)?;
    Ok((loader.finish(), file))
}

fn with_matcher<T>(language: Language, text: &str, run: impl FnOnce(Matcher) -> T) -> T {
    let (program, file) = load(language, text).unwrap_or_else(|faults| panic!("{}", faults[0]));
    run(Matcher::new(&program, file))
}
