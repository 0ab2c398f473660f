//! Generates the rules, and the code under test from them.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (ten, hundred) = (out.join("ten"), out.join("hundred"));
    rules::write(&ten, 10)?;
    rules::write(&hundred, 100)?;
    // `compile` would tell cargo to watch the rules, which every run of this script rewrites.
    let code = jsonm_codegen::Build::new().dir("patterns").set(&ten).set(&hundred).generate()?;
    println!("cargo::rerun-if-changed=patterns");
    Ok(fs::write(out.join("sets.rs"), code)?)
}
