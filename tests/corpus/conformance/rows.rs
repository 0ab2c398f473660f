//! The rows of the corpus, for the build script and the tests.

use std::{env, fs, path::PathBuf};

use serde_json::Value;
use test_harness::Language;

/// Patterns that read or skip any value in different ways, and what stands around it for them.
pub const SYNTAX_PROBES: [(&str, &str, &str); 6] = [
    ("*", "", ""),
    (r#"{"a": 1, *: *}"#, r#"{"skipped":"#, r#","a":1}"#),
    ("[(*), 1]", "[", ",1]"),
    ("!{\"a\": 1}", "", ""),
    ("def J = null | boolean | number | string | [(J)*] | {*: J}; J", "", ""),
    (
        "def J = null | boolean | int | float[, 0) | number | /(?s).*/ | [(J)*] | {/(?s).*/: J}; J",
        "",
        "",
    ),
];

/// The corpus, if there is one and this part is on.
pub fn folder() -> Option<PathBuf> {
    env::var_os("JSONM_CORPUS").filter(|_| cfg!(feature = "conformance")).map(PathBuf::from)
}

/// Every conformance row of the three pattern languages.
pub fn rows() -> Vec<(Language, Value)> {
    let Some(folder) = folder() else { return Vec::new() };
    let mut rows = Vec::new();
    for language in [Language::Jsonm, Language::Jspec, Language::Rejson] {
        let path = folder.join(format!("conformance/{}.jsonl", language.name()));
        let text = fs::read_to_string(&path).unwrap_or_else(|why| panic!("{path:?}: {why}"));
        rows.extend(text.lines().map(|line| (language, serde_json::from_str(line).unwrap())));
    }
    rows
}
