//! OpenAPI's other readings, `where` in a recursive union, and the faults of a long text.

mod generated;

use generated::{api::schemas, measure};
use jsonm_runtime::{ErrorKind, ToJson};

const DOCUMENTS: &str = include_str!("documents.jsonl");

/// The check that `tree.jsonm` names.
pub fn accept<T>(_: &T) -> Result<(), &'static str> {
    Ok(())
}

#[test]
fn patterns_give_the_same_answers() {
    check_pattern!(tree, "tree.jsonm", serde);
    check_pattern!(measure, "measure.jsonm", serde);
}

#[test]
fn a_float_and_a_long_default_are_written() {
    let written = measure::from_slice(br#"{"value": 1.0}"#).unwrap().to_json_string();
    assert!(written.starts_with(r#"{"value":1.0,"unit":"metre","labels":["first","#), "{written}");
}

#[test]
fn every_fault_of_a_long_text_is_found() {
    let text = format!(r#"{{"value": 1, "labels": [1, "{}", 2]}}"#, "a".repeat(20_000));
    let errors = measure::errors_slice(text.as_bytes());
    let pointers = Vec::from_iter(errors.iter().map(|it| it.pointer()));
    assert_eq!(pointers, ["/value", "/labels/0", "/labels/2"]);
}

#[test]
fn what_any_reading_accepts_is_valid() {
    assert!(schemas::login::from_slice(br#"{"token": "t"}"#).is_ok());
    assert!(!schemas::login::is_match_slice(br#"{"token": "t", "password": "p"}"#));
    assert!(schemas::size::is_match_slice(b"null"));
    assert_eq!(schemas::size::from_slice(b"null").unwrap_err().kind(), ErrorKind::OutOfRange);
    assert!(schemas::emoji::is_match_slice("\"😀\"".as_bytes()));
}
