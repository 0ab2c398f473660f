//! `jsonm-gen edit`.

use jsonm_parse::Diagnostic;

use crate::{
    console::{Console, Outcome},
    program::Query,
};

/// Replace or remove the nodes that a selector picks, and print each document
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  jsonm-gen edit secrets.jsonmatch payload.json --set null",
    override_usage = "jsonm-gen edit [OPTIONS] <SELECTOR_FILE | -e TEXT --dialect NAME> [JSON_FILE]... <--set JSON | --unset>"
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    /// Put this value in place of each node
    #[arg(
        long,
        value_name = "JSON",
        allow_hyphen_values = true,
        required_unless_present = "unset"
    )]
    set: Option<String>,
    /// Remove each node
    #[arg(long, conflicts_with = "set")]
    unset: bool,
}

pub fn run(_args: Args, _console: &mut Console) -> Outcome {
    Err(Diagnostic::unplaced("`edit` is not built yet").into())
}
