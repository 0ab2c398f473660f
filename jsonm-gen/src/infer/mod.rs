//! `jsonm-gen infer`: from samples to a pattern that they all match.
//!
//! The samples are folded, one at a time, into a [`Model`] of what was seen at each place. [`tidy`]
//! then decides which objects are maps and which are tagged unions, [`share`] joins the objects
//! that are alike, and [`print`](mod@print) writes the pattern. Each step only ever widens the
//! model, so no guess can make a sample fail.

mod model;
mod names;
mod print;
mod scalars;
mod share;
mod tag;
mod tidy;

use jsonm_parse::{Diagnostic, Language, Loader, Source};
use model::{Model, Shape};

use crate::{
    console::{Console, Outcome, Status},
    input::Documents,
    json::each_json,
};

const EXAMPLES: &str = "\
Examples:
  jsonm-gen infer samples/*.json > order.jsonm
  gunzip -c events.jsonl.gz | jsonm-gen infer --lines > event.jsonm";

/// Print a .jsonm pattern that all the samples match
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    documents: Documents,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (mut model, mut root) = (Model::default(), Shape::default());
    let mut samples = 0_u64;
    each_json(&args.documents, console, |json, _| {
        model.observe(&mut root, &json.value);
        samples += 1;
        Ok(())
    })?;
    if samples == 0 {
        let fault = Diagnostic::unplaced("there is no sample to infer a pattern from");
        console.complain(Status::Refused, &fault.to_string());
        return Ok(());
    }
    tidy::tidy(&mut model, &mut root);
    let mut shared = model.clone();
    share::share(&mut shared, &root);
    // Sharing can tie defs into a knot that is past the language's limits.
    let pattern = compiled(print::pattern(&shared, &root))
        .or_else(|_| compiled(print::pattern(&model, &root)))?;
    let noun = if samples == 1 { "sample" } else { "samples" };
    console.print(&format!(
        "// Inferred from {samples} {noun}. To let an object have other keys too, add `*: *` to it.\n\n\
         {pattern}"
    ))
}

/// The pattern, if it is within the limits of the language.
fn compiled(pattern: String) -> Result<String, Diagnostic> {
    match Loader::new().load_source(Source::new("<pattern>", &pattern), Language::Jsonm) {
        Ok(_) => Ok(pattern),
        Err(faults) => {
            let reason = faults.first().map_or("", Diagnostic::message);
            let message = format!("the samples are too varied for one pattern: {reason}");
            Err(Diagnostic::unplaced(message).with_help("give samples of one kind at a time"))
        }
    }
}
