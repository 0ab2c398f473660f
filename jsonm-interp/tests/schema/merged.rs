//! In a pattern, `A & B` keeps its nodes, and gets one merged node to be checked by.

use jsonm_interp::Matcher;
use jsonm_parse::{
    Language, Loader, Source,
    pattern::{FileId, Program},
};
use serde_json::{Value, json};

use crate::sketch::sketch;

fn load(text: &str, finish: fn(Loader) -> Program) -> Program {
    let mut loader = Loader::new();
    loader.load_source(Source::new("a.jsonm", text), Language::Jsonm).unwrap();
    finish(loader)
}

#[test]
fn objects_and_ranges_are_merged() {
    for (text, merged) in [
        (
            r#"def A = {"a": int, *: *}; A & {"b"?: string, *: *}"#,
            Some("{a: integer, b?: string, ..}"),
        ),
        (r#"{"a"?: int, "b"?: int} & {"a": *}"#, Some("{a: integer}")),
        ("int[1, 3] & int[3, 9]", Some("Integer(3)")),
        (r#"{"a": int} & {"b": int}"#, None),
        (r#"({*: *} where crate::check) & {"b": int}"#, None),
        (r#"def A = {"a"?: A & {*: *}}; A & {*: *}"#, None),
    ] {
        let program = load(text, Loader::finish);
        let root = program[FileId(0)].root.unwrap();
        assert_eq!(program.merged(root).map(|it| sketch(&program, it)).as_deref(), merged);
        let written = load(text, Loader::finish_as_written);
        assert!(written.nodes().all(|(id, node)| program[id] == *node));
    }
}

#[test]
fn merging_changes_no_answer() {
    let tests = [
        "int",
        "integer[-1, 1]",
        "number[1, 2]",
        "float",
        "1",
        "string(1, 1)",
        "*",
        "R",
        r#"{"a"?: int}"#,
    ];
    let values =
        [json!(1), json!(1.0), json!(-1), json!(2), json!("x"), json!({}), json!({"a": 1})];
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut merged, mut matched) = (0, 0);
    for _ in 0..600 {
        let mut object = || {
            let keys = [r#""a""#, r#""b"?"#, r#""c"?"#, "/[ab]/", "/c|d/", "*"].into_iter();
            let members = keys.filter_map(|key| {
                let test = tests.get(rng.usize(..2 * tests.len()))?;
                Some(format!("{key}: {test}"))
            });
            format!("{{{}}}", Vec::from_iter(members).join(", "))
        };
        let text = format!("def R = {}; R & {}", object(), object());
        let [written, simple] =
            [Loader::finish_as_written, Loader::finish].map(|it| load(&text, it));
        let file = FileId(0);
        let root = simple[file].root.unwrap();
        let (before, after) =
            (Matcher::new(&written, file), Matcher::of_node(&simple, file, simple.resolve(root)));
        merged += usize::from(simple.merged(root).is_some());
        for _ in 0..40 {
            let members = ["a", "b", "c", "d", "e"]
                .into_iter()
                .filter_map(|key| Some((key, values.get(rng.usize(..3 * values.len()))?.clone())));
            let value = Value::from_iter(members);
            assert_eq!(before.is_match(&value), after.is_match(&value), "{value} against {text}");
            matched += usize::from(after.is_match(&value));
        }
    }
    assert!(merged > 200 && matched > 500, "{merged} {matched}");
}
