//! The generator's time and the size of its output.

use std::fs;
use std::time::Instant;

use anyhow::Result;
use jsonm_codegen::Build;

/// The members of a wide object cycle through these.
const MEMBERS: [&str; 6] = [
    ": string",
    ": int[0, 1000]",
    "?: boolean",
    ": number | null",
    ": [(string)*]",
    ": /[a-z]{2,8}/",
];

pub fn keys() -> Result<()> {
    let dir = tempfile::tempdir()?;
    let path = dir.path().join("wide.jsonm");
    heading("Generating wide objects");
    for count in [500, 5000] {
        let member = |index| format!("\"field_{index}\"{}", MEMBERS[index % MEMBERS.len()]);
        let members: Vec<String> = (0..count).map(member).collect();
        fs::write(&path, format!("{{\n{}\n}}\n", members.join(",\n")))?;
        row(&format!("{count} keys"), || Build::new().file(&path).generate())?;
    }
    println!();
    Ok(())
}

pub fn set() -> Result<()> {
    let dir = tempfile::tempdir()?;
    let path = dir.path().join("rules");
    rules::write(&path, 1000)?;
    heading("Generating a set");
    row("1000 rules", || Build::new().set(&path).generate())?;
    println!();
    Ok(())
}

pub fn heading(title: &str) {
    let build =
        if cfg!(debug_assertions) { "unoptimized, as in a build script" } else { "optimized" };
    println!("### {title}\n\nBest of three. The generator is {build}.\n");
    println!("| | seconds | KB | lines |\n|---|--:|--:|--:|");
}

pub fn row(label: &str, generate: impl Fn() -> Result<String, jsonm_codegen::Error>) -> Result<()> {
    let (mut best, mut code) = (f64::INFINITY, String::new());
    for _ in 0..3 {
        let start = Instant::now();
        code = generate()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("| {label} | {best:.2} | {} | {} |", code.len() / 1000, code.lines().count());
    Ok(())
}
