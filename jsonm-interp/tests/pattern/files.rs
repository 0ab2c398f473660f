//! What a file as a whole means. The case files are in the workspace's `tests/patterns`, which runs
//! them through the interpreter and through generated code.

use jsonm_parse::Language;
use serde_json::json;

use crate::with_matcher;

#[test]
fn defs_alone_match_nothing() {
    with_matcher(Language::Jsonm, "def Alone = 1;", |matcher| {
        assert!(!matcher.is_match(&json!(1)));
        assert_eq!(matcher.errors(&json!(1)).len(), 1);
    });
}

#[test]
fn macros_come_from_the_environment_unless_given() {
    // Cargo sets both for a test; only the first is JSON.
    let major = json!(env!("CARGO_PKG_VERSION_MAJOR").parse::<u64>().unwrap());
    with_matcher(
        Language::Jspec,
        "(<CARGO_PKG_VERSION_MAJOR> | <CARGO_PKG_NAME> | <>)",
        |matcher| {
            assert!(matcher.is_match(&major));
            assert!(!matcher.is_match(&json!(env!("CARGO_PKG_NAME"))));
            assert!(!matcher.with_macros([]).is_match(&major));
        },
    );
}
