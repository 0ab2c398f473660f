//! Compiles the patterns, and those of the events also as a set.

fn main() -> Result<(), jsonm_codegen::Error> {
    jsonm_codegen::Build::new()
        .dir("patterns")
        .set("patterns/events")
        .owned(true)
        .to_json(true)
        .format_type("datetime", "jiff::Timestamp")
        .format_type("date", "jiff::civil::Date")
        .compile("patterns")
}
