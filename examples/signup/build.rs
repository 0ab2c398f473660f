//! Compiles the patterns.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().dir("patterns").compile("patterns")
}
