//! Large and deep inputs for compiled patterns. The tests only need them to end, on a small stack;
//! `cargo run --release -p pattern-growth-tests --example growth` measures how their cost grows.

mod loads;
#[cfg(test)]
mod tests;

pub use loads::Load;
use pattern_harness::Compiled;
use serde_json::Value;

pattern_harness::suite!("loads");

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
