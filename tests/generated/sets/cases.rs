//! The sets under `cases/`, and those of extreme shapes that the build script writes.

use std::collections::HashSet;

use jsonm_runtime::ErrorKind;
use serde_json::{Value, json};

use crate::sets::{events, extremes, limits, macros, names};

/// Asserts that a text and its value both match just the patterns with these names.
macro_rules! assert_matches {
    ($set:ident, $json:expr, $names:expr) => {{
        let (json, names): (&str, &[&str]) = (&$json, &$names);
        let matches = $set::classify_slice(json.as_bytes()).unwrap();
        assert_eq!(Vec::from_iter(matches.iter().map($set::Pattern::name)), names, "{json}");
        assert_eq!($set::classify(&json.parse().unwrap()), matches, "{json}");
    }};
}

fn nested(depth: usize, open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn a_document_matches_patterns_of_all_three_languages() {
    let by_bot = r#"{"sender": {"id": 99, "login": "ci[bot]"}, "action": "reopened"}"#;
    assert_matches!(events, by_bot, ["from-bot", "from-staff", "opened"]);
    assert_matches!(events, r#"{"sender": {"id": 100, "login": "[bot]"}}"#, []);
    assert_matches!(events, r#"{"sender": {"id": 1.0}}"#, []);
    assert_matches!(events, r#"{"\u0061ction": "p\u0069ng"}"#, ["anonymous", "bare-ping"]);
    assert_matches!(events, r#"{"action": "ping", "zen": 1}"#, ["anonymous"]);
    assert_matches!(events, r#"{"action": "ping", "sender": null}"#, []);
    assert_matches!(events, r#"[{"action": "opened"}]"#, []);
}

#[test]
fn a_union_of_objects_is_decided_by_its_own_check() {
    assert_matches!(
        events,
        r#"{"action": "labeled", "labels": ["a"], "sender": 0}"#,
        ["relabeled"]
    );
    assert_matches!(events, r#"{"action": "labeled", "labels": [], "sender": 0}"#, []);
    assert_matches!(events, r#"{"action": "unlabeled", "labels": [], "sender": 0}"#, ["relabeled"]);
}

#[test]
fn matches_is_a_set_of_patterns() {
    use events::{Matches, Pattern};

    let matches = events::classify(&json!({"action": "ping"}));
    assert_eq!((matches.len(), matches.iter().len(), matches.is_empty()), (2, 2, false));
    assert!(matches.contains(Pattern::BarePing) && !matches.contains(Pattern::Opened));
    assert_eq!(Vec::from_iter(matches), [Pattern::Anonymous, Pattern::BarePing]);
    assert_eq!(format!("{matches:?}"), "{Anonymous, BarePing}");
    assert!(Matches::default().is_empty());
    assert_eq!(events::classify(&Value::Null), Matches::default());
    assert!(Pattern::ALL.is_sorted() && Pattern::ALL.map(Pattern::name).is_sorted());
}

#[test]
fn any_stem_gets_a_variant_of_its_own() {
    assert_eq!(HashSet::from(names::Pattern::ALL).len(), 17);
    for name in names::Pattern::ALL.map(names::Pattern::name) {
        assert_matches!(names, format!("\"{name}\""), [name]);
    }
    assert_eq!(names::Pattern::Self_.name(), "self");
    assert_eq!(names::Pattern::_404.name(), "404");
}

#[test]
fn a_set_within_an_input_folder_holds_the_modules_of_its_patterns() {
    assert!(names::classify::is_match(&json!("classify")));
    assert!(names::str::is_match_slice(br#""str""#) && !names::u8::is_match_slice(br#""str""#));
}

#[test]
fn a_malformed_text_is_an_error_even_if_no_pattern_is_left() {
    for json in ["", "[1,]", r#"{"action": 1, "other": tru}"#, r#"{"action": "opened"} 1"#] {
        let error = events::classify_slice(json.as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Syntax, "{json}");
    }
    let with_mark = events::classify_slice("\u{feff}{\"action\": \"opened\"}".as_bytes());
    assert!(with_mark.unwrap().contains(events::Pattern::Opened));
}

#[test]
fn a_repeated_key_is_an_error_if_a_pattern_names_it() {
    let error = events::classify_slice(br#"{"sender": {"id": 500, "i\u0064": 5}}"#).unwrap_err();
    assert_eq!((error.kind(), error.pointer()), (ErrorKind::DuplicateKey, "/sender/id"));
    assert_matches!(events, r#"{"sender": {"id": 5, "url": 1, "url": 2}}"#, ["from-staff"]);
}

#[test]
fn nesting_counts_from_the_top_of_the_document() {
    let list = |depth| format!(r#"{{"list": {}}}"#, nested(depth, "[", "", "]"));
    assert_matches!(limits, list(126), ["anything", "nested"]);
    let error = limits::classify_slice(list(127).as_bytes()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    let too_deep = (1..127).fold(json!([]), |inner, _| json!([inner]));
    assert!(!limits::classify(&json!({"list": too_deep})).contains(limits::Pattern::Nested));
}

#[test]
fn an_exhausted_regex_fails_only_its_own_pattern() {
    assert_matches!(limits, r#"{"text": "aa"}"#, ["anything", "not-echo", "text"]);
    assert_matches!(limits, r#"{"text": "aab"}"#, ["anything", "echo", "text"]);
    assert_matches!(limits, format!(r#"{{"text": "{}"}}"#, "a".repeat(60)), ["anything", "text"]);
}

#[test]
fn macros_come_from_the_environment() {
    assert_matches!(macros, r#"{"region": "north"}"#, ["here"]);
    assert_matches!(macros, r#"{"region": "south"}"#, ["elsewhere"]);
}

#[test]
fn macros_may_be_read_once_or_given() {
    use macros::{Macros, Pattern};

    let read = Macros::from_env();
    assert_eq!(read, Macros { set_tests_region: Some(json!("north")), set_tests_unset: None });
    let given = Macros { set_tests_unset: Some(json!("south")), ..read };
    let matches = given.classify_slice(br#"{"region": "south"}"#).unwrap();
    assert_eq!(Vec::from_iter(matches), [Pattern::Elsewhere, Pattern::Nowhere]);
    assert_eq!(given.classify(&json!({"region": "south"})), matches);
}

#[test]
fn what_is_too_deep_or_too_large_to_merge_is_still_checked() {
    let under_a = |depth, inner| nested(depth, r#"{"a":"#, inner, "}");
    assert_matches!(extremes, under_a(30, "1"), ["deep"]);
    assert_matches!(extremes, under_a(30, "2"), []);
    assert_matches!(extremes, under_a(40, "1"), ["doubling"]);
    assert_matches!(extremes, nested(40, r#"{"b":"#, "1", "}"), ["doubling"]);
    assert_matches!(extremes, nested(40, r#"{"b":"#, "2", "}"), []);
}

#[test]
fn every_one_of_many_fallbacks_is_run() {
    let mut wide: Value = (0..150).map(|n| (format!("k{n}"), "xx")).collect();
    assert_matches!(extremes, wide.to_string(), ["wide"]);
    for key in (0..150).map(|n| format!("k{n}")) {
        wide[&key] = json!("xy");
        assert_matches!(extremes, wide.to_string(), []);
        wide[&key] = json!("x");
    }
}
