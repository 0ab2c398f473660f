//! What is refused, and in which words.

use fastrand::Rng;
use jsonm_parse::Language::{self, Jsonm, Jspec, Rejson};

use crate::{load, refusal};

/// One line for each pattern, which must be refused.
pub fn summary(language: Language, patterns: &[&str]) -> String {
    patterns.iter().map(|text| line_for(text, &refusal(language, text))).collect()
}

/// The pattern, then the position, the message and the help of the first diagnostic in `report`.
pub fn line_for(text: &str, report: &str) -> String {
    let after = |mark| report.lines().find_map(|line| Some(line.split_once(mark)?.1));
    let position = after("--> ").and_then(|origin| origin.split_once(':')).unwrap().1;
    let help = after("= help: ").map(|help| format!(" ({help})")).unwrap_or_default();
    format!("{}\n    {position}: {}{help}\n", text.replace('\n', "⏎"), after(": ").unwrap())
}

#[test]
fn a_diagnostic_shows_its_line_and_a_suggestion() {
    insta::assert_snapshot!(refusal(Jsonm, "{\n  \"né\": strnig\n}"));
}

#[test]
fn every_unknown_def_is_reported() {
    insta::assert_snapshot!(refusal(Jsonm, "def Address = 1;\n[Adress, String, Zebra]"));
}

#[test]
fn a_long_line_is_cut_and_control_characters_are_hidden() {
    let padding = "1, ".repeat(100);
    insta::assert_snapshot!(refusal(Jsonm, &format!("[{padding}\u{1b}[2J, {padding}]")));
}

#[test]
fn jsonm_refusals() {
    let patterns = [
        "// nothing",
        "{\"a\": 1 \"b\": 2}",
        "{\"a\": [1,\n",
        "{name: string}",
        "{“name”: string}",
        "{\"name”: string}",
        "'a'",
        "[1,\u{a0}2]",
        "1 /* open",
        "/abc\n| /d/",
        r#""\d""#,
        r#""\ud800""#,
        "\"a\tb\"",
        "bool",
        "object",
        "any",
        "str",
        "007",
        "1.",
        "1e999",
        r#"{"a": 1, "\u0061": 2}"#,
        r#"{"a": 1?}"#,
        "{*: 1, *: 2}",
        "{\"a\": 1, ...}",
        r#"{!"a": int}"#,
        "[*, 1]",
        "[int*]",
        "int[2, 1]",
        "int[0.5, ]",
        "int[3]",
        "string[1, 3]",
        "[(int)*](, 4]",
        "string(3, 2)",
        "[(1){-1}]",
        "[](4294967296)",
        "def a = 1;",
        "def A = 1\nA",
        "dfe A = 1;",
        "1 def A = 1;",
        "def A = 1; def A = 2;",
        "def A = B | 1; def B = !A;",
        "def A = x @ 1;",
        "![x @ 1]",
        "1 | x @ 2",
        "X @ 1",
        "[x @ 1, x @ 2]",
        "x @ [x @ 1] | 2",
    ];
    insta::assert_snapshot!(summary(Jsonm, &patterns));
}

#[test]
fn jspec_refusals() {
    let patterns = [
        "",
        "boolean",
        "float",
        "1 | 2",
        "()",
        "[1,]",
        "(1)x2",
        "[!(1)x2]",
        "[1x2]",
        "[(1) x2]",
        "[(1)x3-2]",
        "[(1)x01]",
        "[... ...]",
        "[(1)x2, (1)x2]",
        r#"{"a": ...}"#,
        r#"{"a": 1 ...}"#,
        r#"{"a"?: 1}"#,
        "{*: 1}",
        "{string: 1, string: 2}",
        "{..., ...}",
        r#"{("a": 1), ( "a":1 )x1}"#,
        "int <",
        "<HOME",
        "\"a\nb\"",
    ];
    insta::assert_snapshot!(summary(Jspec, &patterns));
}

#[test]
fn rejson_refusals() {
    let patterns = [
        " ",
        "1 // one",
        "1 *",
        "[(1 *)]",
        "[1 * | 2]",
        "[1 * ?]",
        r#"{"a": 1 +}"#,
        r#"{_, "a": 1}"#,
        "[strng]",
        "[Foo *]",
        "1 | A = 2",
        "A1 = 2",
        "null = 1",
        "_ = 1",
        "([1]) ^ [2]",
        "[1] ^ 2",
        ".5",
        r#""\udc00""#,
    ];
    insta::assert_snapshot!(summary(Rejson, &patterns));
}

#[test]
fn damaged_patterns_load_or_get_a_placed_diagnostic() {
    let seeds = [
        (
            Jsonm,
            "/// é\ndef A = [(A){1,2}, *](3,) | null; x @ {\"a\\u00e9\"?: int[1, 2e1), /\\/é/: !A}",
        ),
        (Jspec, "{\"é\\\"\": [1...(real < 2.5 ^ <É>)x1-?], (string: !* | \"b\": {})x?, ...} // é"),
        (Rejson, "A = {\"é\\ud83d\\ude00\\q\": [B = +1 | _ *, (C)] ^ [\"\" ?] ?, _}"),
    ];
    let mut rng = Rng::with_seed(1);
    for (language, seed) in seeds {
        assert!(load(language, seed).is_ok(), "{seed}");
        let alphabet: Vec<_> = seed.chars().chain("\r\n\t\0😀\u{feff}".chars()).collect();
        for _ in 0..1000 {
            let mut chars: Vec<_> = seed.chars().collect();
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..=chars.len());
                let end = chars.len().min(start + rng.usize(..4));
                chars.splice(start..end, rng.bool().then(|| alphabet[rng.usize(..alphabet.len())]));
            }
            let text = String::from_iter(chars);
            for fault in load(language, &text).err().unwrap_or_default() {
                assert!(fault.to_string().contains("--> a."), "{text}: {fault}");
            }
        }
    }
}
