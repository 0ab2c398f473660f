//! `select`.

use crate::{Sandbox, pipe};

const DOCUMENT: &str = r#"{
  "z": { "b": 1.50, "a": [ 1E3, -0, 123456789012345678901234567890 ] },
  "a/b": { "b": "x \" \u00e9 \\" }
}"#;

fn select(selector: &str, options: &[&str]) -> String {
    pipe(DOCUMENT, &[&["select", "-e", selector, "--dialect", "jsonmatch"], options].concat())
        .success()
}

#[test]
fn values_keep_the_order_and_spelling_of_the_text() {
    assert_eq!(select("z", &[]), "{\"b\":1.50,\"a\":[1E3,-0,123456789012345678901234567890]}\n");
    assert_eq!(select("..b", &[]), "1.50\n\"x \\\" \\u00e9 \\\\\"\n");
}

#[test]
fn pointers_are_json_strings() {
    assert_eq!(select("..b", &["--pointers"]), "\"/z/b\"\n\"/a~1b/b\"\n");
}

#[test]
fn selecting_nothing_is_no_failure() {
    assert_eq!(select("missing", &[]), "");
}

#[test]
fn a_bad_line_is_reported_apart_from_the_values_of_the_others() {
    let lines = "{\"id\":1}\n{\"id\":\n{\"id\":3}";
    let sandbox = Sandbox::new(&[("id.jsonselect", ".id"), ("all.jsonl", lines)]);
    let run = sandbox.run(&["select", "id.jsonselect", "all.jsonl"]);
    assert_eq!((run.status, &*run.out), (1, "1\n3\n"));
    assert!(run.err.starts_with("all.jsonl:2:7: invalid JSON"), "{}", run.err);
}
