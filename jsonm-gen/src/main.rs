#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod args;
mod check;
mod console;
mod generate;
mod infer;
mod input;
mod json;
mod program;
mod report;
mod schema;
mod select;

use std::process::ExitCode;

use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use console::{Console, Outcome};

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut console = Console::new();
    let outcome = run(cli, &mut console);
    console.finish(outcome)
}

fn run(cli: Cli, console: &mut Console) -> Outcome {
    match cli.command {
        None => generate::run(&cli.generate, console),
        Some(Command::Match(args)) => check::run(args, console),
        Some(Command::Select(args)) => select::run(args, console),
        Some(Command::Infer(documents)) => infer::run(&documents, console),
        Some(Command::Schema(args)) => {
            let (program, file) = program::pattern(&args)?;
            let schema = schema::convert(&program, file);
            schema.warnings.iter().for_each(|warning| console.warn(warning));
            console.print_json(&format!("{:#}", schema.json))
        }
        Some(Command::Completions { shell }) => {
            // The generator panics if its writer fails, as a closed pipe would.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "jsonm-gen", &mut script);
            // For bash it spells a name with a hyphen in two ways, and so finds no subcommand.
            let script = String::from_utf8_lossy(&script);
            console.print(&script.replace("jsonm__subcmd__gen", "jsonm__gen"))
        }
    }
}
