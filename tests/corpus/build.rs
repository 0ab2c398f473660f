//! Compiles the parts of the corpus in the folder that `JSONM_CORPUS` names, if it is set.

#[path = "conformance/build.rs"]
mod conformance;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    conformance::generate()
}
