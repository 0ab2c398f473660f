//! `jsonm-gen schema`.

use crate::{
    console::{Console, Outcome},
    program::{self, ProgramArgs},
    schema,
};

/// Print a pattern as JSON Schema 2020-12
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jsonm-gen schema signup.jsonm > signup.schema.json")]
pub struct Args {
    #[command(flatten)]
    pattern: ProgramArgs,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (program, file) = program::pattern(&args.pattern)?;
    let schema = schema::convert(&program, file);
    schema.warnings.iter().for_each(|warning| console.warn(warning));
    console.print_json(&format!("{:#}", schema.json))
}
