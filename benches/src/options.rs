//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail};
use contest::Workload;
use documents::{Source, Variant, WEBHOOKS};
use lexopt::prelude::*;

use crate::jobs::Job;
use crate::programs::Origin;
use crate::table::Effort;

pub const HELP: &str = "\
Times jsonm's generated code beside its peers, and prints Markdown tables.

Usage: cargo run --release --manifest-path benches/Cargo.toml [-- [WORD]... [OPTION]...]

Words pick what runs. With none, everything does.
  jobs       bytes, typed, write, value, ordered-value (or main, for these five),
             schema-bytes, schema-value (or schemas, for both),
             key-order, errors, languages, selectors, replace, sets
  data       canada, citm, helm_lock, pull_request, signup, twitter, webhooks, or a real schema
  variants   original, shuffled, minified, pretty, escaped (or variants, for the last four)
             They apply to bytes and typed. A job named without one runs on the original.

Options:
  --only TEXT,...    only contestants whose names contain one of these, as in --only jsonm,sonic
  --rounds N         at most N rounds for each table (default 100)
  --budget SECONDS   start no round of a table after this long (default 5)
  --passes N         exactly N passes in each turn, for counting instructions
  --unchecked        do not first check that the contestants agree, for profiling
  --chart FILE       draw the main jobs as SVG
  --profile NAME     build the contestants with this profile (default lto: release with thin LTO)
  --programs DIR     build nothing, and run the programs in DIR
  --baseline DIR     also time jsonm's programs in DIR, as copied from another commit's build

Only the programs that a run needs are built, into benches/target/PROFILE/programs.
The data is read from $JSONM_CORPUS. Without it the workloads are generated, and no schema runs.
Build times: cargo run --manifest-path benches/Cargo.toml -p build-cost -- --help
";

#[derive(Default)]
pub struct Options {
    pub filter: Filter,
    pub effort: Effort,
    pub origin: Origin,
    pub unchecked: bool,
    pub chart: Option<PathBuf>,
}

/// What to run. An empty list puts no limit.
#[derive(Default)]
pub struct Filter {
    jobs: Vec<Job>,
    data: Vec<String>,
    variants: Vec<Variant>,
    contestants: Vec<String>,
}

impl Options {
    /// Returns `None` if the arguments ask for help.
    pub fn parse(
        args: impl IntoIterator<Item = impl Into<OsString>>,
        source: &Source,
    ) -> Result<Option<Self>> {
        let mut options = Self::default();
        let mut parser = lexopt::Parser::from_args(args);
        while let Some(arg) = parser.next()? {
            match arg {
                Value(word) => options.filter.add(&word.string()?, source)?,
                Long("only") => {
                    let list = parser.value()?.string()?;
                    options.filter.contestants.extend(list.split(',').map(String::from));
                }
                Long("rounds") => options.effort.rounds = parser.value()?.parse()?,
                Long("passes") => options.effort.passes = Some(parser.value()?.parse()?),
                Long("budget") => {
                    options.effort.budget = Duration::try_from_secs_f64(parser.value()?.parse()?)?;
                }
                Long("unchecked") => options.unchecked = true,
                Long("chart") => options.chart = Some(parser.value()?.into()),
                Long("profile") => options.origin.profile = parser.value()?.string()?,
                Long("programs") => options.origin.prebuilt = Some(parser.value()?.into()),
                Long("baseline") => options.origin.baseline = Some(parser.value()?.into()),
                Short('h') | Long("help") => return Ok(None),
                _ => return Err(arg.unexpected().into()),
            }
        }
        Ok(Some(options))
    }
}

impl Filter {
    fn add(&mut self, word: &str, source: &Source) -> Result<()> {
        if word == "main" {
            self.jobs.extend(Job::MAIN);
        } else if word == "schemas" {
            self.jobs.extend(Job::SCHEMAS);
        } else if word == "variants" {
            self.variants.extend(Variant::ALL.into_iter().filter(|&v| v != Variant::Original));
        } else if let Some((job, _)) = Job::ALL.into_iter().find(|(_, name)| *name == word) {
            self.jobs.push(job);
        } else if let Some(variant) = Variant::ALL.into_iter().find(|v| v.name() == word) {
            self.variants.push(variant);
        } else if word == WEBHOOKS
            || Workload::named(word).is_some()
            || source.real_schemas().iter().any(|name| name == word)
        {
            self.data.push(word.into());
        } else {
            bail!("`{word}` names no job, data or variant; see --help");
        }
        Ok(())
    }

    pub fn has_job(&self, job: Job, variant: Variant) -> bool {
        let has_variant = if self.variants.is_empty() {
            self.jobs.is_empty() || variant == Variant::Original
        } else {
            self.variants.contains(&variant)
        };
        has_variant && (self.jobs.is_empty() || self.jobs.contains(&job))
    }

    pub fn has_data(&self, name: &str) -> bool {
        self.data.is_empty() || self.data.iter().any(|data| data == name)
    }

    pub fn has_contestant(&self, name: &str) -> bool {
        self.contestants.is_empty() || self.contestants.iter().any(|part| name.contains(part))
    }
}
