//! `jsonm-gen infer`: from samples to a pattern that they all match.
//!
//! The samples are folded, one at a time, into a [`Model`] of what was seen at each position. [`tidy`]
//! then decides what is a map, a tuple or a tagged union, [`share`] joins the objects
//! that are alike, and [`print`](mod@print) writes the pattern. Each step only ever widens the
//! model, so no guess can make a sample fail.

mod maps;
mod model;
mod names;
mod print;
mod samples;
mod scalars;
mod shape;
mod share;
mod tag;
mod tidy;

use jsonm_parse::{Diagnostic, Language, Loader, Source, format::format};
use model::Model;
use shape::Shape;

use crate::{
    console::{Console, Outcome, Status},
    document::{Documents, each_json},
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
    /// Let every object have other keys too
    #[arg(long)]
    open: bool,
    /// Let no object have keys that the samples lack, unless it is a map or was always empty
    #[arg(long, conflicts_with = "open")]
    closed: bool,
}

/// Which objects may have keys that no sample had.
#[derive(Clone, Copy, PartialEq)]
enum Openness {
    Open,
    Closed,
    /// Those whose samples give a sign of more keys.
    BySigns,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (mut model, mut root) = (Model::default(), Shape::default());
    let mut samples = 0_u64;
    each_json(&args.documents, console, |json, _| {
        model.observe_sample(&mut root, &json.value, samples);
        samples += 1;
        Ok(())
    })?;
    if samples == 0 {
        let fault = Diagnostic::unplaced("there is no sample to infer a pattern from");
        console.complain(Status::Refused, fault);
        return Ok(());
    }
    tidy::tidy(&mut model, &mut root);
    let mut shared = model.clone();
    share::share(&mut shared, &root);
    let openness = match args {
        Args { open: true, .. } => Openness::Open,
        Args { closed: true, .. } => Openness::Closed,
        _ => Openness::BySigns,
    };
    let noun = if samples == 1 { "sample" } else { "samples" };
    let heading =
        format!("// Inferred from {samples} {noun}. `*: *` lets an object have other keys.");
    let file =
        |model| formatted(&format!("{heading}\n\n{}", print::pattern(model, &root, openness)));
    // Sharing can tie defs into a knot that is past the language's limits.
    console.print(&file(&shared).or_else(|_| file(&model))?)
}

/// The pattern in the standard style, if it is within the limits of the language.
fn formatted(pattern: &str) -> Result<String, Diagnostic> {
    let source = Source::new("<pattern>", pattern);
    let loaded = Loader::new().load_source(source.clone(), Language::Jsonm);
    loaded.and_then(|_| format(&source, Language::Jsonm).map_err(|it| vec![it])).map_err(|faults| {
        let reason = faults.first().map_or("", Diagnostic::message);
        let message = format!("the samples are too varied for one pattern: {reason}");
        Diagnostic::unplaced(message).with_help("give samples of one kind at a time")
    })
}
