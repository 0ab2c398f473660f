//! Generates the code under test.

fn main() -> Result<(), jsonm_codegen::Error> {
    let mut build = jsonm_codegen::Build::new();
    build.dir("../../workloads/patterns").to_json(true).deny_warnings(true).compile("patterns")
}
