//! Compiles the selectors.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().dir("selectors").compile("selectors")
}
