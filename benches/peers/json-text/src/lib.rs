//! Schemas checked on text by the jsonschema crate's `JsonText`.
//!
//! This is a crate apart from the macro's, so that it does not count as the macro's build time.

use contest::{Runner, Value};
use jsonschema::PatternOptions;
use jsonschema::json::JsonText;

/// Checks text with a validator built at run time.
pub fn on_bytes(schema: &Value) -> Runner {
    let options = || jsonschema::options_for::<JsonText>().should_validate_formats(false);
    // The `regex` engine is the faster one, but has no look-around.
    let validator = (options().with_pattern_options(PatternOptions::regex()).build(schema))
        .or_else(|_| options().build(schema))
        .expect("the schema is valid");
    Runner::on_bytes(move |json| {
        JsonText::parse(json).is_ok_and(|document| validator.is_valid(document.root()))
    })
}
