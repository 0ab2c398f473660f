//! Generates the validators and their header, then compiles the C that calls them.

use std::{env, path::PathBuf};

fn main() -> Result<(), jsonm_codegen::Error> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    jsonm_codegen::Build::new()
        .dir("patterns")
        .types(false)
        .c_header(out_dir.join("patterns.h"))
        .compile("patterns")?;

    println!("cargo:rerun-if-changed=c/host.c");
    cc::Build::new().file("c/host.c").include(&out_dir).compile("host");
    Ok(())
}
