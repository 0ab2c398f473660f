//! Runs the build step of each topic whose feature is on. They share `OUT_DIR`, and their relative
//! paths start at this folder.

#[cfg(feature = "app_types")]
#[path = "app_types/build.rs"]
mod app_types;
#[cfg(feature = "axum")]
#[path = "axum/build.rs"]
mod axum;
#[cfg(feature = "growth")]
#[path = "growth/build.rs"]
mod growth;
#[cfg(feature = "patterns")]
#[path = "patterns/build.rs"]
mod patterns;
#[cfg(feature = "random")]
#[path = "random/build/mod.rs"]
mod random;
#[cfg(feature = "regexes")]
#[path = "regexes/build.rs"]
mod regexes;
#[cfg(feature = "schemas")]
#[path = "schemas/build.rs"]
mod schemas;
#[cfg(feature = "selectors")]
#[path = "selectors/build/mod.rs"]
mod selectors;
#[cfg(feature = "sets")]
#[path = "sets/build/mod.rs"]
mod sets;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "app_types")]
    app_types::generate()?;
    #[cfg(feature = "axum")]
    axum::generate()?;
    #[cfg(feature = "growth")]
    growth::generate()?;
    #[cfg(feature = "patterns")]
    patterns::generate()?;
    #[cfg(feature = "random")]
    random::generate()?;
    #[cfg(feature = "regexes")]
    regexes::generate()?;
    #[cfg(feature = "schemas")]
    schemas::generate()?;
    #[cfg(feature = "selectors")]
    selectors::generate()?;
    #[cfg(feature = "sets")]
    sets::generate()?;
    Ok(())
}
