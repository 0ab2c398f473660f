//! The corpus's real schemas compiled by the jsonschema crate's macro, with `is_valid` alone.

use contest::Runner;

#[allow(unused_macros, reason = "without a corpus there are no schemas")]
#[rustfmt::skip] // It would indent the attribute further at each run.
macro_rules! runner {
    ($path:tt, $engine:ident) => {
        || {
            #[jsonschema::validator(
                path = $path,
                validate_formats = false,
                pattern_options = { engine = $engine },
                methods = { validate = false, iter_errors = false, evaluate = false }
            )]
            struct Validator;
            Runner::on_value(Validator::is_valid)
        }
    };
}

type Make = fn() -> Runner;

const RUNNERS: &[(&str, Make)] = include!(concat!(env!("OUT_DIR"), "/runners.rs"));

/// Checks a parsed value against the schema with this name.
pub fn on_value(name: &str) -> Option<Runner> {
    RUNNERS.iter().find(|(other, _)| *other == name).map(|(_, make)| make())
}
