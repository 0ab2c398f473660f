//! The arguments, and their help.

use std::path::PathBuf;

use clap::{
    Args, Parser, Subcommand, ValueHint,
    builder::{PossibleValuesParser, TypedValueParser},
};
use jsonm_parse::Language;

const EXAMPLES: &str = "\
Examples:
  jsonm-gen patterns -o src/patterns.rs            Generate a module for each file
  jsonm-gen patterns -o src/patterns.rs --check    Fail if that file is stale
  jsonm-gen --set events -o src/events.rs          Tell which patterns a document matches
  jsonm-gen match signup.jsonm request.json        Check a document
  jsonm-gen infer samples.jsonl > first.jsonm      Draft a pattern from samples

Exit status:
  0  success
  1  a document did not match or is not JSON, or --check found a stale file
  2  a bad pattern, bad usage or an I/O error";

const MATCH_EXAMPLES: &str = r#"Examples:
  jsonm-gen match signup.jsonm request.json
  jsonm-gen match event.jsonm events.jsonl --json
  echo '[1, 2]' | jsonm-gen match -e '[(int)+]'"#;

const SELECT_EXAMPLES: &str = "\
Examples:
  jsonm-gen select logins.jsonmatch payload.json
  jsonm-gen select -e '.user > .name' --dialect jsonselect events.jsonl
  jsonm-gen select -e '..id' --dialect jsonmatch --pointers < payload.json";

const INFER_EXAMPLES: &str = "\
Examples:
  jsonm-gen infer samples/*.json > order.jsonm
  gunzip -c events.jsonl.gz | jsonm-gen infer --lines > event.jsonm";

/// Compiles JSON patterns and selectors to Rust, and tries them on documents.
#[derive(Parser)]
#[command(
    version,
    after_help = EXAMPLES,
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true
)]
pub struct Cli {
    #[command(flatten)]
    pub generate: Generate,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check documents against a pattern
    #[command(
        after_help = MATCH_EXAMPLES,
        override_usage = "jsonm-gen match [OPTIONS] <PATTERN_FILE | -e TEXT> [JSON_FILE]..."
    )]
    Match(Match),
    /// Print the nodes that a selector picks, one compact JSON value per line
    #[command(
        after_help = SELECT_EXAMPLES,
        override_usage = "jsonm-gen select [OPTIONS] <SELECTOR_FILE | -e TEXT --dialect NAME> [JSON_FILE]..."
    )]
    Select(Select),
    /// Print a .jsonm pattern that all the samples match
    #[command(after_help = INFER_EXAMPLES)]
    Infer(Documents),
    /// Print a pattern as JSON Schema 2020-12
    #[command(after_help = "Example:\n  jsonm-gen schema signup.jsonm > signup.schema.json")]
    Schema(Program),
    /// Print a script of completions for a shell
    #[command(after_help = "Example:\n  source <(jsonm-gen completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Generate {
    /// Pattern and selector files, or folders of them
    #[arg(value_name = "PATH", required_unless_present = "sets")]
    pub paths: Vec<PathBuf>,
    /// Write the Rust to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if an output file is stale
    #[arg(long, requires = "output")]
    pub check: bool,
    /// Add a module that tells which of the patterns in DIR a document matches
    #[arg(long = "set", value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub sets: Vec<PathBuf>,
    /// Leave out the types, from_slice and from_value
    #[arg(long)]
    pub no_types: bool,
    /// Give the types Serialize, and a Deserialize that validates
    #[arg(long)]
    pub serde: bool,
    /// Export the validators to C, and write their header to FILE
    #[arg(long, value_name = "FILE")]
    pub c_header: Option<PathBuf>,
}

#[derive(Args)]
pub struct Match {
    #[command(flatten)]
    pub query: Query,
    /// Print one line of JSON for each document, with its errors and captures
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Select {
    #[command(flatten)]
    pub query: Query,
    /// Print each node's JSON Pointer instead of its value
    #[arg(long)]
    pub pointers: bool,
}

/// A pattern or selector, and the documents to try it on.
#[derive(Args)]
pub struct Query {
    #[command(flatten)]
    program: Program,
    #[command(flatten)]
    documents: Documents,
}

/// A pattern or selector.
#[derive(Args)]
pub struct Program {
    /// The file of the pattern or selector
    #[arg(value_name = "FILE", required_unless_present = "text")]
    pub file: Option<PathBuf>,
    /// Take TEXT in place of that file
    #[arg(short = 'e', long = "expression", value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Its language [default: the file's extension, or jsonm for a pattern given with -e]
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = dialects())]
    pub dialect: Option<Language>,
}

#[derive(Args)]
pub struct Documents {
    /// The documents; none, or `-`, means standard input
    #[arg(value_name = "JSON_FILE")]
    pub files: Vec<PathBuf>,
    /// Read one document per line, as is always done for .jsonl and .ndjson
    #[arg(long)]
    pub lines: bool,
}

impl Query {
    /// With `-e`, the first file is already a document.
    pub fn split(self) -> (Program, Documents) {
        let Self { mut program, mut documents } = self;
        if program.text.is_some() {
            documents.files.splice(..0, program.file.take());
        }
        (program, documents)
    }
}

fn dialects() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.map(Language::name))
        .try_map(|name| Language::from_name(&name).ok_or("unknown dialect"))
}
