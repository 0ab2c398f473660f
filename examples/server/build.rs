//! Compiles the patterns, and those of the events also as a set.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new().dir("patterns").set("patterns/events").compile("patterns")
}
