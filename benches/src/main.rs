//! Times jsonm's generated code beside its peers, and prints Markdown tables. See `--help`.

mod agree;
mod data;
mod jobs;
mod options;
mod report;
mod table;
#[cfg(test)]
mod tests;

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::data::Source;
use crate::options::Options;

fn main() -> Result<()> {
    let Some(options) = Options::parse(std::env::args_os().skip(1))? else {
        print!("{}", options::HELP);
        return Ok(());
    };
    let source = Source::from_env();
    let mut tables = jobs::tables(&options.filter, &source)?;
    ensure!(!tables.is_empty(), "the filters leave nothing to run");
    println!("{}", report::heading(&source));
    for table in &mut tables {
        if !options.unchecked {
            agree::check(table)?;
        }
        let rounds = table.measure(&options.effort);
        println!("{}", report::markdown(table, rounds));
    }
    if let Some(path) = &options.chart {
        fs::write(path, report::chart(&tables)?)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
