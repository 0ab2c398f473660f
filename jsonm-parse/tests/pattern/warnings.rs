//! What gets a warning, and what must not.

use jsonm_parse::{
    Diagnostic,
    Language::{self, Jsonm, Jspec},
    lint,
};

use crate::{diagnostics::line_for, load, rendered};

fn warnings(language: Language, text: &str) -> Vec<Diagnostic> {
    let (program, file) = load(language, text).unwrap_or_else(|faults| panic!("{}", faults[0]));
    lint::warnings(&program, &[file])
}

#[test]
fn mistakes() {
    let patterns = [
        "[string]",
        r#"{"a": [{"b": int}]}"#,
        "[string | null](1, 5)",
        "int(1, 5)",
        "whole(1, 2)",
        "int[-90, 90]",
        "u8(-5, 5]",
        "int[, -1]",
        r#"{"id": int, "name": "string"}"#,
        r#"{*: "boolean"}"#,
        r#"{"name?": string}"#,
        r#"{"type": "object", "properties": {"a": {"type": "string"}}, "required": ["a"]}"#,
        r#"{"$schema": "http://json-schema.org/draft-07/schema#", "title": "string"}"#,
        r##"{"oneOf": [{"$ref": "#/$defs/a"}]}"##,
        r#"def Base = {"a": int}; Base & {"b": int}"#,
        r#"{"a": int} & {"a": string}"#,
        "string & (null | int)",
        "int[1, 5] & !number",
        "/a+/ & /b+/",
        "u8[256, ]",
        "int[1, 4] % 5",
        "float[1, 1)",
        "[int, int](3)",
        r#"{"a": 1, "b"?: 1}(3, )"#,
        r#"def A = {"b": [(B)+]}; def B = A | [A, 1]; {"a"?: A}"#,
        r#"def A = {"a": int, *: *}; A & {"b": int, *: *}"#,
        r#"def A = {"a": int}; A & {"b"?: int, *: *}"#,
        r#"string | "a""#,
        "1 | 2 | 1",
        "number | int",
        "whole | i8",
        "/[a-z]+/ | \"abc\"",
        r#"def Open = {"a": int, *: *}; Open | {"a": 1, "b": int}"#,
        "[(int)*] | [1, 2]",
        "def A = [(A)*]; def B = [(B)*]; A | B",
        "string | string as a::B",
        r#"def A = {"a": [int]}; def B = {...A}; {...B}"#,
    ];
    let line = |text: &&str| {
        let found = warnings(Jsonm, text);
        assert!(matches!(&found[..], [only] if only.is_warning()), "{text}\n{}", rendered(&found));
        line_for(text, &rendered(&found))
    };
    insta::assert_snapshot!(patterns.iter().map(line).collect::<String>());
}

#[test]
fn patterns_that_mean_what_they_say_get_none() {
    for text in [
        "[(string)*]",
        "[(string){1}]",
        "[(*)]",
        "[*]",
        "[string](1)",
        r#"["v1"]"#,
        r#"[{"a": [1]}]"#,
        "[number, number]",
        "int(0, )",
        "int[0, 10)",
        "int(-1, 5]",
        "number(0, 1)",
        "integer[-90, 90]",
        "string(1, 5)",
        r#"{"kind": "string" | "number"}"#,
        r#"{"type": "string", "maxLength"?: int}"#,
        r#"{"type": "string"}"#,
        r#"{"is": "int", "value": int} | {"is": "text", "value": string}"#,
        r#"["string", int]"#,
        r#"{"Are you sure?": boolean, "?": 1, "a?"?: 1}"#,
        r#"{"$schema": string, "type": "object", "properties": {*: *}}"#,
        r#"{"type": "Feature", "properties": {"name": "x"}}"#,
        r#"{"a"?: !*}"#,
        r#"string(3, 20) & !("admin" | "root") | null"#,
        r#"{"a"?: int, "b"?: int} & ({"a": *, *: *} | {"b": *, *: *})"#,
        r#"{"a": int, *: *} & {!"b": *, "version": 2, *: *}"#,
        r#"{"a": int, *: int} & {"b": int, *: *}"#,
        r#"{*: *} & {"b": int, *: *}"#,
        r#"!({"a": int, *: *} & {"b": int, *: *})"#,
        r#"{/a+/: int} & {"a": int}"#,
        "[(int)*] & [(string)*]",
        "whole & float",
        "whole(0, 2] % 2",
        r#""a" | string"#,
        "int | integer | number",
        "whole | 1.5 | float",
        "int % 2 | int % 3 | 1",
        "1 | 1.0",
        "uuid | string(36)",
        "string as a::B | string",
        "int where a::f | int",
        "[(int)*] unique | [(int)*]",
        r#"{"a": int} | {"a"?: int}"#,
        r#"{"a": int} | {"a": int, *: *}"#,
        r#"{*: int}(1) | {*: int}"#,
        r#"def A = {"next": A | null, "all": [(A)*], "maybe"?: A}; A"#,
    ] {
        assert_eq!(rendered(&warnings(Jsonm, text)), "", "{text}");
    }
    assert_eq!(warnings(Jspec, "[string]"), []);
}

#[test]
fn a_comment_silences_the_next_line_only() {
    let text = r#"{
        // jsonm: allow
        "a": [string],
        "b": [int], // jsonm: allow, for the one owner
        "c": [uuid],
        // jsonm: allowed
        "d": [date]
    }"#;
    for line_break in ["\n", "\r\n", "\r"] {
        let shown = rendered(&warnings(Jsonm, &text.replace('\n', line_break)));
        let lines: Vec<_> = shown.split("a.jsonm:").skip(1).map(|rest| &rest[..1]).collect();
        assert_eq!(lines, ["4", "7"]);
    }
}

#[test]
fn long_unions_are_checked_to_their_ends() {
    let literals: String = (0..20_000).map(|n| format!("{n} | ")).collect();
    assert_eq!(warnings(Jsonm, &format!("{literals} 7")).len(), 1);
    let objects: String = (0..300).map(|n| format!("{{\"k\": {n}}} | ")).collect();
    assert_eq!(warnings(Jsonm, &format!("{objects} {{\"k\": 299}}")).len(), 1);
}

#[test]
fn spreads_that_double_a_pattern_at_each_def_cost_little() {
    let def = |n| format!(r#"def A{} = {{"a": {{...A{n}}}, "b": {{...A{n}}}}};"#, n + 1);
    let defs: String = (0..60).map(def).collect();
    assert_eq!(warnings(Jsonm, &format!("def A0 = {{}}; {defs} [{{...A60}}]")), []);
}

/// These are mistakes, but they have built with `--deny-warnings`, and must go on building.
#[test]
fn what_released_proofs_missed_stays_without_a_warning() {
    let listed =
        |stem: &str, n| Vec::from_iter((0..n).map(|it| format!("\"{stem}{it}\""))).join(" | ");
    let regexes: String = (0..100).map(|n| format!("/a{n}.*/ | ")).collect();
    let nested = |leaf| format!("{}{leaf}{}", r#"{"a":"#.repeat(32), "}".repeat(32));
    for text in [
        "1.5 & whole".to_owned(),
        "!1 | int % 2".to_owned(),
        format!("{regexes}{} | \"a0x\"", listed("b", 100)),
        format!("({}) & ({})", listed("v", 400), listed("w", 400)),
        format!("{} & {}", nested("string"), nested("1")),
    ] {
        assert_eq!(warnings(Jsonm, &text), [], "{text}");
    }
}
