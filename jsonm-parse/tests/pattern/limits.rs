//! Each limit admits what is within it, and names itself in refusing what is not.

use jsonm_parse::{
    Language::{Jsonm, Jspec, Rejson},
    Loader, Source,
    limits::{MAX_FILE_BYTES, MAX_NESTING},
};

use crate::{load, refusal};

#[test]
fn nesting() {
    let forms = [
        (Jsonm, "[", "]"),
        (Jsonm, "[(", ")*]"),
        (Jsonm, "{\"a\": ", "}"),
        (Jsonm, "{*: null | ", "}"),
        (Jsonm, "(", ")"),
        (Jsonm, "!", ""),
        (Jspec, "[(", ")x?]"),
        (Jspec, "{(\"a\": ", ")x?}"),
        (Jspec, "(", ")"),
        (Jspec, "!", ""),
        (Rejson, "[A = ", " *]"),
        (Rejson, "[] ^ [", "]"),
        (Rejson, "{\"a\": ", "}"),
        (Rejson, "(A = ", ")"),
    ];
    for (language, open, close) in forms {
        let nested = |levels| format!("{}1{}", open.repeat(levels), close.repeat(levels));
        assert!(load(language, &nested(MAX_NESTING)).is_ok(), "{open}");
        for levels in [MAX_NESTING + 1, 100_000] {
            assert!(refusal(language, &nested(levels)).contains("limit of 128 levels"), "{open}");
        }
    }
}

#[test]
fn chains_that_nest_without_brackets() {
    let operators = format!("({}1)", "1 | 1 & ".repeat(10_000));
    assert!(refusal(Jspec, &operators).contains("limit of 128 levels"));
    assert!(
        refusal(Rejson, &format!("{}1", "A = ".repeat(10_000))).contains("limit of 128 levels")
    );
}

#[test]
fn chains_of_defs() {
    let chain = |length: usize, last: &str| {
        let defs: String = (0..length).map(|n| format!("def D{n} = [D{}];", n + 1)).collect();
        format!("{defs} def D{length} = {last}; D0")
    };
    for last in ["1", "[D0]"] {
        for (length, is_capped) in [(250, true), (10_000, false)] {
            let mut loader = Loader::new();
            let file = loader.load_source(Source::new("a", &chain(length, last)), Jsonm).unwrap();
            assert_eq!(loader.finish()[file].policy.caps_height, is_capped);
        }
    }
}

#[test]
fn chains_of_defs_that_enter_no_container() {
    let chain = |length: usize, body: &str| {
        let def = |n: usize| format!("def D{} = {};", n + 1, body.replace('#', &n.to_string()));
        format!("def D0 = {{}}; {}", (0..length).map(def).collect::<String>())
    };
    for body in ["D# | #", r#"{...D#, "k": #}"#, r#"{"k": {...D#}}"#] {
        assert!(load(Jsonm, &chain(250, body)).is_ok());
        assert!(refusal(Jsonm, &chain(10_000, body)).contains("limit of 512 levels"));
    }
}

#[test]
fn spreads() {
    let members = Vec::from_iter((0..2_000).map(|n| format!("\"k{n}\": 1"))).join(", ");
    let text = format!("def A = {{{members}}}; [{}]", ["{...A}"; 600].join(", "));
    assert!(refusal(Jsonm, &text).contains("limit of 1048576 members"));
    for (text, reason) in [
        ("def A = [int]; {...A}", "`A` cannot be spread"),
        ("def A = {...A}; A", "reaches itself"),
        (r#"def A = {"a"?: {...A}}; A"#, "contains itself"),
        (r#"def A = {"a": 1}; {"a": x @ int, ...A}"#, "never be bound"),
    ] {
        assert!(refusal(Jsonm, text).contains(reason), "{text}");
    }
}

#[test]
fn a_large_recursive_grammar_is_not_deep() {
    let kinds: Vec<_> = (0..500).map(|n| format!("K{n}")).collect();
    let defs = kinds.iter().map(|kind| format!(r#"def {kind} = {{"t": "{kind}", "of": [(E)*]}};"#));
    let text = format!("{} def E = {}; E", defs.collect::<String>(), kinds.join(" | "));
    assert!(load(Jsonm, &text).is_ok());
}

#[test]
fn wide_patterns_are_within_the_limits() {
    let members = Vec::from_iter((0..5_000).map(|n| format!("\"k{n}\": {n}"))).join(", ");
    let branches = Vec::from_iter((0..5_000).map(|n| n.to_string())).join(" | ");
    for language in [Jsonm, Jspec, Rejson] {
        assert!(load(language, &format!("[{{{members}}}, ({branches})]")).is_ok());
    }
}

#[test]
fn interleaves() {
    assert!(load(Rejson, &["[1]"; 16].join(" ^ ")).is_ok());
    assert!(refusal(Rejson, &["[1]"; 17].join(" ^ ")).contains("limit of 65536 states"));
}

#[test]
fn size() {
    assert!(refusal(Jsonm, &" ".repeat(MAX_FILE_BYTES + 1)).contains("limit of 4 MiB"));
}

#[test]
fn diagnostics_per_file() {
    let text = format!("[{}]", "Unknown, ".repeat(10_000));
    assert_eq!(load(Jsonm, &text).unwrap_err().len(), 100);
}
