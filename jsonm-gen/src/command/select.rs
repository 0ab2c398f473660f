//! `jsonm-gen select`.

use jsonm_interp::Selection;
use serde_json::Value;

use crate::{
    args::Query,
    console::{Console, Outcome},
    document::{compact, each_json},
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
    /// Print a JSONMatch path to each node instead of its value
    #[arg(long, conflicts_with = "pointers")]
    paths: bool,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (source, documents) = args.query.split();
    let selector = source.selector()?;
    each_json(&documents, console, |json, console| {
        let selection = Selection::new(&selector, &json.value);
        let print_string = |text: String| console.print_json(&Value::from(text).to_string());
        if args.pointers || selection.nodes().len() == 0 {
            return selection.pointers().try_for_each(print_string);
        }
        if args.paths {
            return selection.paths().try_for_each(print_string);
        }
        let places = json.places();
        let mut found = selection.nodes().filter_map(|node| places.of(node));
        found.try_for_each(|place| console.print_json(&compact(&json.text[place.value.clone()])))
    })
}
