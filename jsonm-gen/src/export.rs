//! `jsonm-gen schema`.

use crate::{
    console::{Console, Outcome},
    pattern::{self, PatternArgs},
    program::ProgramArgs,
    schema,
};

/// Print a pattern as JSON Schema 2020-12
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jsonm-gen schema signup.jsonm > signup.schema.json")]
pub struct Args {
    #[command(flatten)]
    source: ProgramArgs,
    #[command(flatten)]
    pattern: PatternArgs,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let schema = schema::convert(&pattern::load(&args.source, &args.pattern, console)?);
    schema.warnings.iter().for_each(|warning| console.warn(warning));
    console.print_json(&format!("{:#}", schema.json))
}
