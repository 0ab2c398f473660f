//! `jsonm-gen fmt`.

use std::path::PathBuf;

use jsonm_parse::Diagnostic;

use crate::console::{Console, Outcome};

/// Format .jsonm and .jspec files in place
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  jsonm-gen fmt patterns\n  jsonm-gen fmt --check patterns")]
pub struct Args {
    /// The files, or folders of them
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Write nothing, and exit with 1 if a file would change
    #[arg(long)]
    check: bool,
    /// The default. Give it where a folder of patterns is named `fmt`
    #[arg(long, conflicts_with = "check")]
    in_place: bool,
}

pub fn run(_args: Args, _console: &mut Console) -> Outcome {
    Err(Diagnostic::unplaced("`fmt` is not built yet").into())
}
