//! Generates the rules, and the code under test from them.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let thousand = out.join("thousand");
    rules::write(&thousand, 1000)?;
    // `compile` would tell cargo to watch the rules, which every run of this script rewrites.
    let code = jsonm_codegen::Build::new().set(&thousand).generate()?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(fs::write(out.join("sets.rs"), code)?)
}
