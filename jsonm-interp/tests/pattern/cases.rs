//! Runs the files in `cases/`. A line holds `=` and a pattern, or a document for the last pattern:
//! `+` if it matches and `-` if not. After `=>` come its captures, or its faults between ` ; `.

use jsonm_parse::Language;
use serde_json::{Value, json};

use crate::with_matcher;

fn run(language: Language, cases: &str) {
    let parse = |text| serde_json::from_str::<Value>(text).unwrap();
    let mut pattern = "";
    for line in cases.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (sign, rest) = line.split_at(2);
        if sign == "= " {
            pattern = rest;
            continue;
        }
        let (document, outcome) = rest.split_once(" => ").unwrap_or((rest, ""));
        let value = parse(document);
        with_matcher(language, pattern, |matcher| {
            let matcher = matcher.with_macros([("SET".into(), json!({"a": [1, "."], "b": 1.0}))]);
            let faults: Vec<_> = matcher.errors(&value).iter().map(ToString::to_string).collect();
            let captures = matcher.captures(&value);
            let answers = [matcher.is_match(&value), faults.is_empty(), captures.is_some()];
            assert_eq!(answers, [sign == "+ "; 3], "{pattern}\n{line}");
            match captures {
                _ if outcome.is_empty() => {}
                Some(captures) => assert_eq!(captures, parse(outcome), "{pattern}\n{line}"),
                None => assert_eq!(faults.join(" ; "), outcome, "{pattern}\n{line}"),
            }
        });
    }
}

#[test]
fn jsonm() {
    run(Language::Jsonm, include_str!("cases/jsonm.txt"));
}

#[test]
fn jspec() {
    run(Language::Jspec, include_str!("cases/jspec.txt"));
}

#[test]
fn rejson() {
    run(Language::Rejson, include_str!("cases/rejson.txt"));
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
