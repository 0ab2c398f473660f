//! The IR and the plan of small patterns, as `--print-ir` and `--print-plan` show them.

use std::fs;

use jsonm_codegen::Build;
use serde_json::{Map, Value, json};
use tempfile::TempDir;

/// A build of `files`, which are written to `folder`.
fn build(folder: &TempDir, files: &[(&str, &str)]) -> Build {
    let mut build = Build::new();
    for (name, source) in files {
        let path = folder.path().join(name);
        fs::write(&path, source).unwrap();
        if name.ends_with(".json") {
            build.schema(path)
        } else {
            build.file(path)
        };
    }
    build
}

fn stages(file: &str, source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let build = build(&folder, &[(file, source)]);
    let text = format!("{source}\n\n{}\n{}", build.ir_text().unwrap(), build.plan_text().unwrap());
    text.replace(&format!("{}/", folder.path().display()), "")
}

#[test]
fn an_open_object() {
    let source = r#"{"id": u32, "note"?: string(, 80), "tags": [(string)*] unique, *: *}"#;
    insta::assert_snapshot!(stages("p.jsonm", source));
}

#[test]
fn a_union_with_a_tag() {
    let source = r#"{"by": "card", "n": int} | {"by": "cash"} | null"#;
    insta::assert_snapshot!(stages("p.jsonm", source));
}

#[test]
fn captures_in_a_union_and_in_a_list() {
    let source = "[(n @ int)*] | (text @ string)";
    insta::assert_snapshot!(stages("p.jsonm", source));
}

#[test]
fn objects_and_ranges_that_are_merged() {
    let source = r#"{"n": int[1, 9], *: *} & {"n": int[5, 20], "m"?: null, *: *}"#;
    insta::assert_snapshot!(stages("p.jsonm", source));
}

#[test]
fn a_schema_of_several_parts() {
    let source = r#"{"type": "object", "allOf": [{"properties": {"n": {"type": "integer"}}}, {"required": ["n"]}]}"#;
    insta::assert_snapshot!(stages("p.json", source));
}

/// The lines with a `wanted` word in the plan of `files`, sorted and without numbers.
fn decisions(files: &[(&str, &str)], wanted: &[&str]) -> Vec<String> {
    let plan = build(&tempfile::tempdir().unwrap(), files).plan_text().unwrap();
    let lines = plan.lines().filter(|line| wanted.iter().any(|word| line.contains(word)));
    let mut lines: Vec<_> = lines.map(|line| line.replace(char::is_numeric, "")).collect();
    lines.sort();
    lines
}

/// Holds the `wanted` lines of the plan to be the same whether `neighbour` sorts first or last.
#[track_caller]
fn assert_no_effect(schema: &str, extension: &str, neighbour: &str, wanted: &[&str]) {
    let [first, last] = ["a", "z"].map(|stem| {
        decisions(&[("m.json", schema), (&format!("{stem}.{extension}"), neighbour)], wanted)
    });
    assert!(!first.is_empty());
    assert_eq!(first, last);
}

/// An object of so many keys, each named after `stem`.
fn object(stem: &str, keys: usize) -> Value {
    let keys = (0..keys).map(|key| (format!("{stem}{key}"), json!({"type": "string"})));
    json!({"type": "object", "properties": Map::from_iter(keys)})
}

#[test]
fn a_neighbour_that_shares_an_object_does_not_warm_a_file() {
    let parts = json!({"a": object("a", 100), "b": object("b", 100), "c": object("c", 100)});
    let schema = json!({"type": "object", "properties": parts}).to_string();
    assert_no_effect(&schema, "json", &object("a", 100).to_string(), &["text: "]);
}

#[test]
fn a_neighbour_that_enters_a_cycle_elsewhere_does_not_cool_a_file() {
    let (mut small, mut wide) = (object("a", 1), object("b", 120));
    small["properties"]["wide"] = json!({"$ref": "#/$defs/Wide"});
    wide["properties"]["small"] = json!({"$ref": "#/$defs/Small"});
    wide["properties"]["plain"] = object("c", 30);
    let schema = json!({"$ref": "#/$defs/Small", "$defs": {"Small": small, "Wide": wide}});
    let neighbour = json!({"type": "array", "items": {"$ref": "m.json#/$defs/Wide"}});
    assert_no_effect(&schema.to_string(), "json", &neighbour.to_string(), &["storage: "]);
}

#[test]
fn a_union_that_a_pattern_shares_is_vetted_alike_whichever_comes_first() {
    let string = json!({"type": "string"});
    let branch =
        |key: &str| json!({"type": "object", "required": [key], "properties": {key: string}});
    let schema = json!({"anyOf": [branch("a"), branch("b")]}).to_string();
    assert_no_effect(&schema, "jsonm", r#"{"a": string, *: *} | {"b": string, *: *}"#, &["vetted"]);
}
