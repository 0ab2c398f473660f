//! `jsonm-gen match`.

use std::env;

use jsonm_interp::{Fault, FaultKind, Matcher};
use serde_json::{Value, json};

use crate::{
    args::{self, Pattern, PatternArgs, Query},
    console::{Console, Outcome, Status},
    document::{Document, Json, Problem, each_document},
};

const EXAMPLES: &str = r#"Examples:
  jsonm-gen match signup.jsonm request.json
  jsonm-gen match event.jsonm events.jsonl --json
  jsonm-gen match api.yaml --only createPet pet.json
  echo '[1, 2]' | jsonm-gen match -e '[(int)+]'"#;

/// Check documents against a pattern or a schema
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    override_usage = "jsonm-gen match [OPTIONS] <PATTERN_FILE | -e TEXT> [JSON_FILE]..."
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    /// Print one line of JSON for each document, with its errors and captures
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    pattern: PatternArgs,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (source, documents) = args.query.split();
    let Pattern { program, file, root } = args::load(&source, &args.pattern, console)?;
    let macros = program[file].macros.iter().filter_map(|name| read_macro(name, console));
    let matcher = Matcher::of_node(&program, file, root).with_macros(macros);
    let (mut total, mut matched) = (0_u64, 0_u64);
    each_document(&documents, console, |document, console| {
        let verdict = judge(&matcher, document);
        total += 1;
        matched += u64::from(verdict.is_ok());
        if verdict.is_err() {
            console.record(Status::Refused);
        }
        match verdict {
            _ if args.json => console.print_json(&record(&matcher, document, verdict).to_string()),
            Ok(_) => Ok(()),
            Err(problems) => problems.iter().try_for_each(|it| console.print(&it.render(document))),
        }
    })?;
    if args.json || (total == 0 && console.status() == Status::Failed) {
        return Ok(());
    }
    console.print(&match (matched, total) {
        (1, 1) => "the document matches\n".to_owned(),
        (0, 1) => "the document does not match\n".to_owned(),
        _ => format!("{matched} of {total} documents match\n"),
    })
}

/// The name and the value of a macro, or else a warning.
fn read_macro(name: &str, console: &mut Console) -> Option<(String, Value)> {
    let state = match env::var(name).map(|text| jsonm_runtime::parse_value(text.as_bytes())) {
        Ok(Ok(value)) => return Some((name.to_owned(), value)),
        Err(env::VarError::NotPresent) => "is not set",
        _ => "does not hold JSON (a string needs its quotes)",
    };
    console
        .warn(&format!("the environment variable `{name}` {state}, so its macro matches nothing"));
    None
}

/// The value of a document that matches, or what is wrong with it.
type Verdict = Result<Value, Vec<Problem>>;

fn judge(matcher: &Matcher, document: &Document) -> Verdict {
    let json = Json::parse(document).map_err(|problem| vec![problem])?;
    if matcher.is_match(&json.value) {
        return Ok(json.value);
    }
    let places = json.places();
    let problem = |fault: Fault| {
        let place = json.value.pointer(&fault.pointer).and_then(|node| places.of(node));
        let (value, key) = place.map_or((0..0, None), |at| (at.value.clone(), at.key.clone()));
        let span = match fault.kind {
            FaultKind::UnexpectedKey => key.unwrap_or(value),
            FaultKind::MissingKey => value.start..value.start + 1,
            _ => value,
        };
        let message = fault.message();
        Problem { pointer: fault.pointer, ..Problem::new(span, message) }
    };
    Err(matcher.errors(&json.value).into_iter().map(problem).collect())
}

/// The line that `--json` prints.
fn record(matcher: &Matcher, document: &Document, verdict: Verdict) -> Value {
    let error = |problem: &Problem| {
        let mut message = problem.message.clone();
        // No pointer leads into a text that has no value.
        if problem.is_syntax {
            let (line, column) = problem.position(document);
            message += &format!(" at line {line}, column {column}");
        }
        message.extend(problem.help.map(|help| format!(" ({help})")));
        json!({ "pointer": problem.pointer, "message": message })
    };
    json!({
        "file": document.path.to_string_lossy(),
        "line": document.line,
        "match": verdict.is_ok(),
        "errors": verdict.as_ref().err().into_iter().flatten().map(error).collect::<Value>(),
        "captures": verdict.ok().and_then(|value| matcher.captures(&value)),
    })
}
