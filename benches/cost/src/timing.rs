//! The time that a command takes.

use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};

/// Seconds on the clock, and of CPU time on all cores where the system tells.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall: f64,
    pub cpu: Option<f64>,
}

pub fn run(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

/// Runs `command`, and prints its cost as a row of a table.
pub fn row(label: &str, command: &mut Command) -> Result<Cost> {
    let (start, cpu_before) = (Instant::now(), cpu_of_children());
    run(command)?;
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
