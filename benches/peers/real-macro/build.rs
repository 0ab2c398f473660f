//! Applies the macro to each real schema of the corpus.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut rows = String::new();
    for (name, path) in contest::corpus::real_schemas() {
        // The `regex` engine is the faster one, but has no look-around.
        let schema = fs::read_to_string(&path)?;
        let looks_around = ["(?=", "(?!", "(?<"].iter().any(|start| schema.contains(start));
        let engine = if looks_around { "fancy_regex" } else { "regex" };
        writeln!(rows, "({name:?}, runner!({path:?}, {engine})),")?;
    }
    println!("cargo::rerun-if-env-changed=JSONM_CORPUS");
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("runners.rs"), format!("&[{rows}]"))?)
}
