//! The code of each load, for the tests and the benchmark.

use serde_json::Value;
use test_harness::Compiled;

use crate::loads::{self, Load};

test_harness::suite!("loads");

/// Each load with its code.
pub fn loads() -> impl Iterator<Item = (Load, &'static Compiled)> {
    loads::all().into_iter().zip(PATTERNS)
}

/// Whether each function of `compiled` accepts `json`, or `value` if `json` has one.
pub fn answers(compiled: &Compiled, json: &[u8], value: Option<&Value>) -> Vec<bool> {
    let typed = (compiled.typed)(json, value.unwrap_or(&Value::Null));
    let mut answers = vec![
        (compiled.is_match_slice)(json),
        (compiled.validate_slice)(json).is_ok(),
        typed.slice_error.is_none(),
    ];
    if let Some(value) = value {
        answers.extend([
            (compiled.is_match)(value),
            (compiled.validate)(value).is_ok(),
            (compiled.errors)(value).is_empty(),
            typed.are_equal,
        ]);
        answers.extend(compiled.captures.map(|captures| captures(value).is_some()));
    }
    answers
}
