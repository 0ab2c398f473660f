//! Measures what jsonm adds to a user's build, and prints Markdown tables.

mod compile;
mod generate;
mod openapi;
mod timing;

use anyhow::{Result, bail};

const HELP: &str = "\
Measures what jsonm adds to a build, and prints Markdown tables.

Usage: cargo run [--release] --manifest-path benches/Cargo.toml -p build-cost [-- PART...]

Parts (all, if none is named):
  keys        generation time and size for objects of 500 and 5,000 keys
  workloads   release compile time for the six workloads, beside serde and jsonschema
  set         generation and release compile time for the set of 1,000 rules
  openapi     generation, check and release build for Stripe's and OpenAI's documents in $JSONM_CORPUS

Without --release the generator is unoptimized, as it is in a build script.
";

fn main() -> Result<()> {
    let mut parts: Vec<String> = std::env::args().skip(1).collect();
    if parts.is_empty() {
        parts = ["keys", "workloads", "set", "openapi"].map(String::from).into();
    }
    for part in parts {
        match part.as_str() {
            "keys" => generate::keys()?,
            "workloads" => compile::workloads()?,
            "set" => generate::set().and_then(|()| compile::set())?,
            "openapi" => openapi::all()?,
            "-h" | "--help" => print!("{HELP}"),
            _ => bail!("`{part}` names no part; see --help"),
        }
    }
    Ok(())
}
