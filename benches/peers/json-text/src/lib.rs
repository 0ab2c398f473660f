//! The workloads' schemas checked on text by the jsonschema crate's `JsonText`.
//!
//! This is a crate apart from the macro's, so that it does not count as the macro's build time.

use contest::{Runner, Workload};
use jsonschema::PatternOptions;
use jsonschema::json::JsonText;

/// Checks text with a validator built at run time.
pub fn on_bytes(workload: Workload) -> Runner {
    let schema = contest::parse(workload.schema()).expect("the schema is JSON");
    let validator = jsonschema::options_for::<JsonText>()
        .with_pattern_options(PatternOptions::regex())
        .build(&schema)
        .expect("the schema is valid");
    Runner::on_bytes(move |json| {
        JsonText::parse(json).is_ok_and(|document| validator.is_valid(document.root()))
    })
}
