use serde_json::json;

use super::*;

fn read(name: &str, text: &str) -> Result<Json, String> {
    parse(&Source::new(name, text), |_| false).map(|(root, _)| root).map_err(|it| it.to_string())
}

fn value(name: &str, text: &str) -> serde_json::Value {
    read(name, text).unwrap().to_value().unwrap()
}

#[test]
fn yaml_scalars_follow_the_core_schema() {
    let text = "200: [no, on, 2024-10-01, ~, True, 0x1F, 0o17, 010, 1e3, -.5, '1', !!str 2, nan]";
    let expected =
        json!(["no", "on", "2024-10-01", null, true, 31, 15, 10, 1e3, -0.5, "1", "2", "nan"]);
    assert_eq!(value("a.yaml", text), json!({ "200": expected }));
}

#[test]
fn own_keys_and_earlier_mappings_win_a_merge() {
    let text = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b], '<<': 4}";
    assert_eq!(value("a.yaml", text)["c"], json!({"x": 3, "y": 1, "z": 2, "<<": 4}));
}

#[test]
fn positions_are_bytes_after_wide_characters() {
    let text = "# é\né: |\n  日本\nb: \"ü\" # ü\nü ü: >\n  ö\nc: here";
    assert_eq!(&text[read("a.yaml", text).unwrap().get("c").unwrap().span()], "here");
}

#[test]
fn the_last_of_repeated_keys_counts_with_a_warning() {
    for name in ["a.json", "a.yaml"] {
        let source = Source::new(name, r#"{"a": 1, "b": 2, "a": 3}"#);
        let (root, warnings) = parse(&source, |_| false).unwrap();
        assert_eq!(root.to_value(), Some(json!({"a": 3, "b": 2})));
        assert!(warnings[0].1.to_string().contains(":1:18"), "{warnings:?}");
    }
}

#[test]
fn faults_are_placed() {
    let bomb: String = (1..30).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1)).collect();
    let cases = [
        ("a.json", "{\n \"a\": 1,\n}", "a.json:3:1", "remove the comma"),
        ("a.json", "[01]", "a.json:1:2", "expected a JSON value"),
        ("a.json", "[\"a\\q\"]", "a.json:1:5", "invalid escape"),
        ("a.json", "[\"a\n\"]", "a.json:1:2", "not closed"),
        ("a.json", "{} // x", "a.json:1:4", "no comments"),
        ("a.json", "", "a.json:1:1", "the end of the file"),
        ("a.json", &"[".repeat(10_000), "a.json:1:129", "limit of 128"),
        ("a.yaml", &"- ".repeat(10_000), "a.yaml:1:257", "limit of 128"),
        ("a.yaml", "a: &a [*a]", "a.yaml:1:8", "its own anchor"),
        ("a.yaml", "a: 1\n---\nb", "a.yaml:3:1", "only one"),
        ("a.yaml", "[a]: 1", "a.yaml:1:1", "must be a string"),
        ("a.yaml", "a: b: c", "a.yaml:1:5", "not YAML"),
        ("a.yaml", &format!("a0: &a0 {}\n{bomb}", "x".repeat(999)), "a.yaml:16:", "64 MiB"),
    ];
    for (name, text, position, reason) in cases {
        let fault = read(name, text).unwrap_err();
        assert!(fault.contains(position) && fault.contains(reason), "{fault}");
    }
}
