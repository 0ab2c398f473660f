//! Times jsonm's generated code beside its peers, and prints Markdown tables. See `--help`.

mod agree;
mod contestants;
mod jobs;
mod options;
mod programs;
mod report;
mod table;
#[cfg(test)]
mod tests;

use std::fs;

use anyhow::{Context, Result, ensure};
use documents::Source;

use crate::options::Options;
use crate::programs::Programs;

fn main() -> Result<()> {
    let source = Source::from_env();
    let Some(options) = Options::parse(std::env::args_os().skip(1), &source)? else {
        print!("{}", options::HELP);
        return Ok(());
    };
    let mut programs = Programs::new(&options.origin);
    let mut tables = jobs::tables(&options.filter, &source, &mut programs)?;
    ensure!(!tables.is_empty(), "the filters leave nothing to run");
    // All the programs are built before anything is timed.
    for table in &mut tables {
        if options.origin.baseline.is_some() {
            table.add_baseline();
        }
        table.connect(&mut programs)?;
    }
    println!("{}", report::heading(&source, &options.origin));
    for table in &mut tables {
        if !options.unchecked {
            agree::check(table)?;
        }
        let rounds = table.measure(&options.effort)?;
        println!("{}", report::markdown(table, rounds));
    }
    if let Some(path) = &options.chart {
        fs::write(path, report::chart(&tables)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
