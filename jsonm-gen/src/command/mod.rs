//! Finds the command that a command line asks for. Each command declares its own arguments.

mod check;
mod edit;
mod fmt;
mod generate;
mod infer;
mod schema;
mod select;

use std::{ffi::OsString, path::Path};

use clap::{CommandFactory, Parser, Subcommand};

use crate::console::{Console, Outcome};

const EXAMPLES: &str = "\
Examples:
  jsonm-gen patterns -o src/patterns.rs            Generate a module for each file
  jsonm-gen patterns -o src/patterns.rs --check    Fail if that file is stale
  jsonm-gen --schema api.yaml -o src/api.rs        The same for JSON Schema or OpenAPI
  jsonm-gen --set events -o src/events.rs          Tell which patterns a document matches
  jsonm-gen match signup.jsonm request.json        Check a document
  jsonm-gen infer samples.jsonl > first.jsonm      Draft a pattern from samples

Exit status:
  0  success
  1  a document did not match or is not JSON, or --check found a stale file
  2  a bad pattern, bad usage or an I/O error";

/// The subcommands that yield to a folder of patterns with the same name, because
/// `jsonm-gen fmt -o out.rs` compiled that folder before they existed. Beside each is an argument
/// that only the subcommand takes.
const YIELD_TO_FOLDERS: [(&str, &str); 2] = [("fmt", "--in-place"), ("edit", "--dialect NAME")];

/// Compiles JSON patterns, selectors and schemas to Rust, and tries them on documents.
#[derive(Parser)]
#[command(
    version,
    after_help = EXAMPLES,
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true
)]
struct Cli {
    #[command(flatten)]
    generate: generate::Args,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Match(check::Args),
    Select(select::Args),
    Edit(edit::Args),
    Infer(infer::Args),
    Fmt(fmt::Args),
    Schema(schema::Args),
    /// Print a script of completions for a shell
    #[command(after_help = "Example:\n  source <(jsonm-gen completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

pub fn run(arguments: &[OsString], console: &mut Console) -> Outcome {
    if let Some(args) = folder_named_like_a_subcommand(arguments, console) {
        return generate::run(args, console);
    }
    let cli = Cli::parse_from(arguments);
    match cli.command {
        None => generate::run(cli.generate, console),
        Some(Command::Match(args)) => check::run(args, console),
        Some(Command::Select(args)) => select::run(args, console),
        Some(Command::Edit(args)) => edit::run(args, console),
        Some(Command::Infer(args)) => infer::run(args, console),
        Some(Command::Fmt(args)) => fmt::run(args, console),
        Some(Command::Schema(args)) => schema::run(args, console),
        Some(Command::Completions { shell }) => completions(shell, console),
    }
}

/// The arguments of the main command, if the line starts with `fmt` or `edit` and means a folder.
fn folder_named_like_a_subcommand(
    arguments: &[OsString],
    console: &mut Console,
) -> Option<generate::Args> {
    let first = arguments.get(1)?;
    let (name, own_argument) = YIELD_TO_FOLDERS.into_iter().find(|(name, _)| first == name)?;
    let args = generate::Args::try_parse_from(arguments).ok()?;
    if Cli::try_parse_from(arguments).is_err() {
        return (Path::new(name).exists() || args.output.is_some()).then_some(args);
    }
    // Both readings parse, as they do for `jsonm-gen fmt a.jsonm`.
    args.names_only_patterns().then(|| {
        console.warn(&format!(
            "`{name}` is read as the folder of that name; \
             write `./{name}` for the folder, or add `{own_argument}` for the subcommand"
        ));
        args
    })
}

fn completions(shell: clap_complete::Shell, console: &mut Console) -> Outcome {
    // The generator panics if its writer fails, as a closed pipe would.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "jsonm-gen", &mut script);
    // For bash it spells a name with a hyphen in two ways, and so finds no subcommand.
    let script = String::from_utf8_lossy(&script);
    console.print(&script.replace("jsonm__subcmd__gen", "jsonm__gen"))
}
