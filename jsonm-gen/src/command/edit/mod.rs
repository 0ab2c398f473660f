//! `jsonm-gen edit`.

mod splice;

use std::path::Path;

use jsonm_interp::Selection;

use crate::{
    args::Query,
    console::{Console, Outcome, Status, Stop},
    document::{Document, Encoding, Json, Problem, compact, each_document},
};

const EXAMPLES: &str = r#"Examples:
  jsonm-gen edit secrets.jsonselect payload.json --set '"***"'
  jsonm-gen edit -e 'users[age > 30].flags.senior' --dialect jsonmatch --set true users.json
  jsonm-gen edit -e '..password' --dialect jsonmatch --unset events.jsonl > clean.jsonl"#;

/// Replace or remove the nodes that a selector picks, and print each document
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    override_usage = "jsonm-gen edit [OPTIONS] <SELECTOR_FILE | -e TEXT --dialect NAME> [JSON_FILE]... <--set JSON | --unset>"
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    /// Put this value in place of each node; a JSONMatch path creates its last names if need be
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

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (source, documents) = args.query.split();
    let selector = source.selector()?;
    let new = args.set.as_deref().map(new_value).transpose()?;
    let mut has_warned = false;
    each_document(&documents, console, |document, console| {
        let json = match Json::parse(document) {
            Ok(json) => json,
            Err(problem) => return pass_on(document, problem, console),
        };
        let selection = Selection::new(&selector, &json.value);
        let is_root = |node: &_| std::ptr::eq(node, &json.value);
        if new.is_none() && !has_warned && selection.nodes().any(is_root) {
            has_warned = true;
            console.warn("the selector picks a whole document, which `--unset` leaves as it is");
        }
        let edited = match &new {
            Some(new) => splice::set(&json, &selection, new),
            None => splice::unset(&json, &selection),
        };
        console.print_bytes(edited.as_bytes())?;
        if edited.ends_with('\n') { Ok(()) } else { console.print("\n") }
    })
}

/// The argument of `--set`, as it is spelled but on one line.
fn new_value(text: &str) -> Outcome<String> {
    let (path, bytes) = (Path::new("--set"), text.as_bytes());
    let document = Document { path, line: 1, is_line: false, encoding: Encoding::Utf8, bytes };
    if let Err(problem) = Json::parse(&document) {
        let help = r#"`--set` takes JSON, so a string keeps its quotes: --set '"text"'"#;
        return Err(Stop::Failed(format!("{}\n{help}", problem.render(&document).trim_end())));
    }
    Ok(compact(text))
}

/// Reports a document that is not JSON. A line of a stream is also printed as it was, because an
/// output that lacked it would look complete.
fn pass_on(document: &Document, problem: Problem, console: &mut Console) -> Outcome {
    console.complain(Status::Refused, problem.render(document));
    if document.is_line {
        console.print_bytes(document.bytes)?;
        console.print("\n")?;
    }
    Ok(())
}
