//! Compiles `patterns/`, and declares a second copy as a module file.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=patterns");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let path = out.join("as_file.rs");
    // `compile` would print the warnings that these awkward names are meant to get.
    let mut build = jsonm_codegen::Build::new();
    build.dir("patterns").serde(true).to_json(true).run()?.write(out.join("included.rs"))?;
    build.serde(false).to_json(false).run()?.write(&path)?;

    let item = format!("/// The code as a module file.\n#[path = {path:?}]\npub mod as_file;");
    Ok(fs::write(out.join("declaration.rs"), item)?)
}
