//! `jsonm-gen select`.

use serde_json::Value;

use crate::{
    console::{Console, Outcome},
    json::{compact, each_json},
    program::{self, Query},
};

const EXAMPLES: &str = "\
Examples:
  jsonm-gen select logins.jsonmatch payload.json
  jsonm-gen select -e '.user > .name' --dialect jsonselect events.jsonl
  jsonm-gen select -e '..id' --dialect jsonmatch --pointers < payload.json";

/// Print the nodes that a selector picks, one compact JSON value per line
#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    override_usage = "jsonm-gen select [OPTIONS] <SELECTOR_FILE | -e TEXT --dialect NAME> [JSON_FILE]..."
)]
pub struct Args {
    #[command(flatten)]
    query: Query,
    /// Print each node's JSON Pointer instead of its value
    #[arg(long)]
    pointers: bool,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (source, documents) = args.query.split();
    let selector = program::selector(&source)?;
    each_json(&documents, console, |json, console| {
        let found = jsonm_interp::locate(&selector, &json.value);
        if args.pointers || found.is_empty() {
            let mut pointers = found.into_iter().map(|(pointer, _)| Value::from(pointer));
            return pointers.try_for_each(|pointer| console.print_json(&pointer.to_string()));
        }
        let places = json.places();
        let mut found = found.iter().filter_map(|(_, node)| places.of(node));
        found.try_for_each(|place| console.print_json(&compact(&json.text[place.value.clone()])))
    })
}
