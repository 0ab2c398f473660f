//! Generates the code under test.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().dir("../../workloads/patterns").to_json(true).compile("patterns")
}
