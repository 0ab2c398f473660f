//! Compiles `patterns/`, and declares a second copy as a module file.

use std::{env, error::Error, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let mut build = jsonm_codegen::Build::new();
    build.dir("patterns").serde(true).compile("included")?;
    build.serde(false).compile("as_file")?;

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let path = out.join("as_file.rs");
    let item = format!("/// The code as a module file.\n#[path = {path:?}]\npub mod as_file;");
    Ok(fs::write(out.join("declaration.rs"), item)?)
}
