//! The time that rustc takes over one crate of this workspace, its dependencies already built.

use std::fs::File;
use std::path::Path;
use std::process::Command;
use std::time::SystemTime;

use anyhow::Result;

use crate::timing::{self, Cost};

pub fn workloads() -> Result<()> {
    heading("Compiling the six workloads");
    let ours = row("jsonm, all functions and types", "ours-workloads", "ours/workloads")?;
    let serde = row("serde's derive, on serde_json", "peer-serde", "peers/serde")?;
    let schema = row("the jsonschema macro", "peer-schema", "peers/schema")?;
    let wall = ours.wall / (serde.wall + schema.wall);
    let cpu = ours.cpu.zip(serde.cpu).zip(schema.cpu).map(|((ours, a), b)| ours / (a + b));
    let cpu = cpu.map_or("–".into(), |cpu| format!("{cpu:.2}×"));
    println!("| jsonm ÷ the two together | {wall:.2}× | {cpu} |\n");
    Ok(())
}

pub fn set() -> Result<()> {
    heading("Compiling a set");
    row("1000 rules", "ours-large-set", "ours/large-set")?;
    println!();
    Ok(())
}

fn heading(title: &str) {
    println!(
        "### {title}\n\nOne release build, with the dependencies built and the code generated.\n"
    );
    println!("| | seconds | CPU seconds |\n|---|--:|--:|");
}

fn row(label: &str, package: &str, dir: &str) -> Result<Cost> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--lib", "-p", package]);
    timing::run(cargo.current_dir(&workspace))?;
    let source = File::options().append(true).open(workspace.join(dir).join("src/lib.rs"))?;
    source.set_modified(SystemTime::now())?;
    timing::row(label, &mut cargo)
}
