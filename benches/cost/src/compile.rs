//! The time that rustc takes over one crate of this workspace, its dependencies already built.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Instant, SystemTime};

use anyhow::{Result, ensure};

/// Seconds on the clock, and of CPU time on all cores where the system tells.
#[derive(Clone, Copy)]
struct Cost {
    wall: f64,
    cpu: Option<f64>,
}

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
    let mut build = || -> Result<()> {
        ensure!(cargo.current_dir(&workspace).status()?.success(), "cannot build {package}");
        Ok(())
    };

    build()?;
    let source = File::options().append(true).open(workspace.join(dir).join("src/lib.rs"))?;
    source.set_modified(SystemTime::now())?;
    let (start, cpu_before) = (Instant::now(), cpu_of_children());
    build()?;
    let wall = start.elapsed().as_secs_f64();
    let cpu = cpu_of_children().zip(cpu_before).map(|(after, before)| after - before);

    println!("| {label} | {wall:.1} | {} |", cpu.map_or("–".into(), |cpu| format!("{cpu:.1}")));
    Ok(Cost { wall, cpu })
}

/// Linux's `cutime` and `cstime`, which count hundredths of a second.
fn cpu_of_children() -> Option<f64> {
    let stat = fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = stat.rsplit_once(')')?.1.split_whitespace().skip(13).take(2);
    ticks.map(|ticks| ticks.parse::<f64>().ok().map(|ticks| ticks / 100.0)).sum()
}
