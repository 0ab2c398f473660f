//! Compiles each part of the corpus whose feature is on.

#[path = "conformance/build.rs"]
mod conformance;
#[path = "schemas/build.rs"]
mod schemas;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    conformance::generate()?;
    schemas::generate()
}
