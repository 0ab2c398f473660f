//! The IR that the front ends produce, where later stages rely on its form.

use jsonm_parse::{
    Language::{self, Jsonm, Jspec, Rejson},
    pattern::{CaptureKind, Cut, Node, NodeId, Program},
};

use crate::load;

/// The root as a tree, without what tells only the language: node numbers, dialects and cuts.
fn tree(language: Language, text: &str) -> String {
    fn of(program: &Program, id: NodeId) -> String {
        let text = program[id].children().into_iter().fold(
            format!("{:?}", program[id]).replace(&format!("{:?}", Cut::Lazy), "Greedy"),
            |text, child| text.replace(&format!("{child:?}"), &of(program, child)),
        );
        text.replace("Python", "Java")
    }
    let (program, file) = load(language, text).unwrap();
    of(&program, program[file].root.unwrap())
}

fn root(text: &str) -> Node {
    let (program, file) = load(Jspec, text).unwrap();
    program[program[file].root.unwrap()].clone()
}

#[test]
fn twins_lower_to_the_same_nodes() {
    let twins = [
        (Jspec, r#"{"a": string, "b c": (1 | null)}"#, r#"{"a": string, "b c": 1 | null}"#),
        (Jspec, r#"{"a\.b": "x-y", ("c": bool)x?-1}"#, r#"{"a.b": "x-y", "c"?: boolean}"#),
        (Jspec, r#"{..., "a": {"b": array}}"#, r#"{"a": {"b": [*]}, *: *}"#),
        (Jspec, r#"{(string: real)x?, "a": object}"#, r#"{"a": {*: *}, *: float}"#),
        (Jspec, r#"{("a": 1 | "b": 2)x?}"#, r#"{"a"?: 1, "b"?: 2}"#),
        (Jspec, "[(number >= 0)x1-?, ...]", "[(number[0,])+, *]"),
        (Rejson, r#"{"a": [string *], "b": null ?, _}"#, r#"{"a": [(string)*], "b"?: null, *: *}"#),
    ];
    for (language, text, twin) in twins {
        assert_eq!(tree(language, text), tree(Jsonm, twin), "{text}");
    }
}

#[test]
fn only_overlapping_or_counted_members_need_groups() {
    assert!(matches!(root(r#"{("id": 0)x?-1, ("a.*": 1)x?, ("b.*": 2)x?}"#), Node::Object(_)));
    for text in [r#"{("a.*": 1)x?, (".*b": 2)x?}"#, r#"{"a.*": 1}"#, r#"{"a": 1, ("a": 2), ...}"#] {
        assert!(matches!(root(text), Node::Groups(_)), "{text}");
    }
}

#[test]
fn captures_know_whether_they_are_always_bound() {
    use CaptureKind::{Collected, Optional, Required, Run};

    let cases: [(_, _, &[_]); 5] = [
        (Jsonm, r#"{"a": a @ 1, "b"?: b @ 1, *: c @ 1}"#, &[Required, Optional, Collected]),
        (
            Jsonm,
            "[a @ 1, b @ 1] | [a @ 2] | [(c @ 3)?] & (a @ *)",
            &[Required, Optional, Collected],
        ),
        (Rejson, "[A = 1, B = 1 ?, (C) +, (D) *]", &[Required, Run, Required, Optional]),
        (Rejson, r#"{"a": A ?, "b": A} | (A)"#, &[Required]),
        (Rejson, r#"{"a": A, "a": B ?}"#, &[Required, Optional]),
    ];
    for (language, text, kinds) in cases {
        let (program, file) = load(language, text).unwrap();
        let found: Vec<_> = program[file].captures.iter().map(|capture| capture.kind).collect();
        assert_eq!(found, kinds, "{text}");
    }
}

#[test]
fn documentation_reaches_defs_members_and_the_root() {
    let text =
        "/// One\n///  two\ndef A = 1;\n//// Rule\n/// Root\n{/// Key\n\"a\": A, // No\n*: 1}";
    let (program, file) = load(Jsonm, text).unwrap();
    let Node::Object(object) = &program[program[file].root.unwrap()] else { panic!() };
    let docs = [
        &program[jsonm_parse::pattern::DefId(0)].doc,
        &program[file].doc,
        &object.fields[0].doc,
        &object.rules[0].doc,
    ];
    assert_eq!(docs.map(Option::as_deref), [Some("One\n two"), Some("Root"), Some("Key"), None]);
}

#[test]
fn macros_are_listed_once() {
    let (program, file) = load(Jspec, "[<B>, <a b>, <B>]").unwrap();
    assert_eq!(program[file].macros, ["B", "a b"]);
}
