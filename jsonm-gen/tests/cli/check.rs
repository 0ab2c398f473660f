//! `match`.

use serde_json::{Value, json};

use crate::{Sandbox, feed, pipe};

const PERSON: &str = r#"{ "name": who @ string, "age": int[13, 150] }"#;

#[test]
fn a_mismatch_shows_its_file_line_column_and_source() {
    let document = "{\n\t\"name\": \"日本\", \"age\": 777,\n\t\"nick\": 1\n}\n";
    let sandbox = Sandbox::new(&[("person.jsonm", PERSON), ("a.json", document)]);
    sandbox.run(&["match", "person.jsonm", "a.json"]).assert(
        1,
        &[
            concat!(
                "a.json:2:23: /age: expected an integer from 13 to 150\n",
                " 2 |     \"name\": \"日本\", \"age\": 777,\n",
                "   |                            ^^^\n",
            ),
            "a.json:3:2: /nick: unexpected key",
        ],
    );
}

#[test]
fn json_output_has_one_record_for_each_document() {
    let lines = "{\"name\":\"A\",\"age\":20}\n\n{\"name\":\"B\",\"age\":2}\n[1,]\n";
    let sandbox = Sandbox::new(&[("person.jsonm", PERSON), ("all.ndjson", lines)]);
    let run = sandbox.run(&["match", "person.jsonm", "all.ndjson", "--json"]);
    let records: Vec<Value> = run.out.lines().map(|line| line.parse().unwrap()).collect();
    let refused = |line, pointer, message| {
        let errors = json!([{ "pointer": pointer, "message": message }]);
        json!({"file": "all.ndjson", "line": line, "match": false, "errors": errors, "captures": null})
    };
    let expected = [
        json!({"file": "all.ndjson", "line": 1, "match": true, "errors": [], "captures": {"who": "A"}}),
        refused(3, "/age", "expected an integer from 13 to 150"),
        refused(4, "", "invalid JSON: a trailing comma at line 4, column 3 (remove it)"),
    ];
    assert_eq!((run.status, &records[..]), (1, &expected[..]));
}

#[test]
fn with_an_expression_every_file_is_a_document() {
    let sandbox = Sandbox::new(&[("a.json", "-1"), ("b.json", "2")]);
    let run = feed(sandbox.command(&["match", "-e", "-1", "a.json", "-", "b.json"]), "-1");
    run.assert(1, &["b.json:1:1", "2 of 3 documents match"]);
    pipe("[1, 2]", &["match", "-e", "[int+]", "--dialect", "JSPEC"]).assert(2, &["<pattern>:1"]);
    pipe("[1, 2]", &["match", "-e", "[(int)x2]", "--dialect", "JSPEC"]).assert(0, &["matches"]);
}

#[test]
fn an_unreadable_file_is_reported_and_the_rest_are_checked() {
    let sandbox = Sandbox::new(&[("b.json", "true")]);
    let run = sandbox.run(&["match", "-e", "int", "a.json", ".", "b.json"]);
    run.assert(2, &["cannot read `a.json`", "cannot read `.`", "b.json:1:1"]);
}

#[test]
fn what_generated_code_refuses_is_refused_even_where_anything_goes() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    for (text, phrase) in [
        (r#"[0, {"a/b": {"k": 1, "\u006b": {"x": 1}}}]"#, ":1:22: /1/a~1b/k: repeated key"),
        (r#"["\ud800"]"#, "half a surrogate pair"),
        ("1e999", "out of range"),
        ("\u{feff}\u{feff}1", "U+FEFF"),
        (&nested(128), "limit of 127"),
        (&"[".repeat(1_000_000), "limit of 127"),
    ] {
        pipe(text, &["match", "-e", "*"]).assert(1, &[phrase]);
    }
    pipe(nested(127), &["match", "-e", "def T = [(T)*]; T"]).success();
}

#[test]
fn a_macro_that_cannot_match_gets_a_warning() {
    let sandbox = Sandbox::new(&[("m.jspec", "<JSONM_TEST_MACRO>")]);
    let with = |value| {
        let mut command = sandbox.command(&["match", "m.jspec"]);
        command.env("JSONM_TEST_MACRO", value);
        feed(command, r#""a""#)
    };
    with(r#""a""#).success();
    with("a").assert(1, &["`JSONM_TEST_MACRO` does not hold JSON"]);
    feed(sandbox.command(&["match", "m.jspec"]), "1").assert(1, &["is not set"]);
}

#[test]
fn control_characters_from_the_input_are_escaped_and_long_lines_cut() {
    let long = "é".repeat(5000);
    let text = format!("{{\"a\":\"{long}\u{9b}\",\"\\u001b[2J\u{202e}{long}\":1}}\n\u{1b}[2J\u{7}");
    let run = pipe(text, &["match", "--lines", "-e", r#"{"a": string}"#]);
    run.assert(1, &["/\\u001b[2J\\u202eé", "\\u009b", "U+001B", "\\u0007"]);
    assert!(!run.out.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'));
    assert!(run.out.len() < 1500, "{}", run.out);
}

#[test]
fn any_damage_to_a_document_gets_the_answer_of_serde_json() {
    let seed = r#"{"ké\n": [1.5e3, -0, true, null, "a\"\u00e9"], "other": {"": [{}]}}"#;
    let debris =
        ["\"", "\\", "'", "“", "”", ",", "/*", "\u{a0}", "\0", "]", "}", ":", "0", "\\ud800"];
    let mut rng = fastrand::Rng::with_seed(1);
    let damage = |_| {
        let mut line = seed.as_bytes().to_vec();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..line.len());
            let end = line.len().min(at + rng.usize(..3));
            line.splice(at..end, rng.choice(debris).unwrap().bytes().take(rng.usize(..8)));
        }
        line.truncate(rng.usize(1..4 * seed.len()));
        line
    };
    let lines: Vec<_> = [b"11".to_vec()].into_iter().chain((0..4000).map(damage)).collect();
    let text = lines.join(&b'\n');
    let run = pipe(&text, &["match", "-e", "*", "--lines", "--json"]);
    let answers = run.out.lines().map(|line| line.parse::<Value>().unwrap()["match"] == true);
    assert!(answers.eq(lines.iter().map(|line| serde_json::from_slice::<Value>(line).is_ok())));
    pipe(&text, &["match", "-e", "null", "--lines"]).assert(1, &["0 of 4001 documents match"]);
}

#[test]
fn the_private_keys_of_serde_json_are_keys_like_any_other() {
    for key in ["$serde_json::private::RawValue", "$serde_json::private::Number"] {
        let text = format!(r#"{{"{key}":"1"}}"#);
        pipe(&text, &["match", "-e", "1"]).assert(1, &["expected 1"]);
        let record = pipe(&text, &["match", "-e", "all @ {*: string}", "--json"]).success();
        assert!(record.contains(&format!(r#"{{"all":{text}}}"#)), "{record}");
        pipe(format!(r#"{{"{key}":7,}}"#), &["match", "-e", "*"]).assert(1, &["trailing comma"]);

        let sandbox = Sandbox::new(&[("m.jspec", "<JSONM_TEST_MACRO>")]);
        let mut command = sandbox.command(&["match", "m.jspec"]);
        command.env("JSONM_TEST_MACRO", &text);
        feed(command, &text).success();
    }
}

#[test]
fn rust_in_a_pattern_is_left_out_with_one_notice() {
    let pattern = "[uuid as Id, int where crate::even]";
    let run = pipe("[1, 2]\n[1, 2]", &["match", "-e", pattern, "--lines"]);
    run.assert(1, &["expected a UUID"]);
    assert_eq!(run.err.matches("cannot run Rust").count(), 1, "{run:?}");
    pipe("", &["schema", "-e", pattern]).assert(0, &["cannot run Rust"]);
    pipe("1", &["match", "-e", "def Unused = uuid as Id; 1"]).success();
}
