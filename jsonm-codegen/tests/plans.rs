//! The IR and the plan of small patterns, as `--print-ir` and `--print-plan` show them.

use std::fs;

use jsonm_codegen::Build;

fn stages(file: &str, source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut build) = (folder.path().join(file), Build::new());
    fs::write(&path, source).unwrap();
    if file.ends_with(".json") {
        build.schema(path)
    } else {
        build.file(path)
    };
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
