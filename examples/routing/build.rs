//! Compiles each route for its captures, and all of them together as a set.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().dir("patterns").set("patterns/routes").compile("patterns")
}
