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

#[test]
fn paths_are_json_strings_too() {
    assert_eq!(select("[z.a[-1], *.b]", &["--paths"]), "\"z.a[2]\"\n\"z.b\"\n\"'a/b'.b\"\n");
}

/// A pointer for each result would take 5 GB.
#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_the_pointers_of_the_results() {
    let text = format!(r#"{{"{}":[{}0]}}"#, "k".repeat(200_000), r#"{"a":1},"#.repeat(25_000));
    let sandbox = Sandbox::new(&[("long.json", &text), ("a.jsonmatch", "..a")]);
    for (arguments, lines) in [
        ("select a.jsonmatch long.json", 25_000),
        ("select a.jsonmatch long.json --pointers | head -n 3", 3),
        ("select a.jsonmatch long.json --paths | head -n 3", 3),
        ("edit a.jsonmatch long.json --unset", 1),
    ] {
        let script = format!("ulimit -v 500000; \"$0\" {arguments}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_jsonm-gen")]).current_dir(sandbox.path(""));
        let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(printed.lines().count(), lines, "{arguments}");
    }
}
