//! What holds of the generated text itself: its size, its names, and its independence of language.

use std::{collections::BTreeSet, fs};

use jsonm_codegen::Build;
use jsonm_parse::{Language, Loader, Source};

fn generate(file: &str, source: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file);
    fs::write(&path, source).unwrap();
    Build::new().file(path).serde(true).generate().unwrap()
}

/// The lines that declare a type, a field or a variant, without lifetimes.
fn declarations(source: &str) -> BTreeSet<String> {
    let code = generate("order.jsonm", source).replace("<'a>", "");
    let lines = code.lines().map(str::trim).take_while(|line| *line != "mod _jsonm {");
    let is_declaration = |line: &&str| {
        (line.starts_with("pub ") && !line.starts_with("pub fn")) || line.ends_with("),")
    };
    lines.filter(is_declaration).map(str::to_owned).collect()
}

#[test]
fn a_jspec_object_without_overlap_compiles_as_its_jsonm_twin() {
    for (jspec, jsonm) in [
        (r#"{"id": string, "ok": bool}"#, r#"{"id": string, "ok": boolean}"#),
        (r#"{"a": {"b": [(real)x?]}, ...}"#, r#"{"a": {"b": [(float)*]}, *: *}"#),
        (r#"{"a": ("x" | "y"), ("b": number)x?-1}"#, r#"{"a": "x" | "y", "b"?: number}"#),
        (r#"{"a": 1, ("x-[a-z]+": string)x?}"#, r#"{"a": 1, /x-[a-z]+/: string}"#),
        (r#"{(string: null)x?}"#, r#"{*: null}"#),
    ] {
        let twin = generate("p.jspec", jspec).replace("p.jspec", "p.jsonm");
        assert_eq!(twin, generate("p.jsonm", jsonm), "{jspec}");
    }
}

#[test]
fn adding_an_optional_key_renames_nothing() {
    const PATTERN: &str = r#"
        def Line = { @ "kind": "a" | "b", "price": { @ "cents": int } };
        { @ "user": { @ "address": { @ "city": string }, "state"?: "on" | "off" },
          "items": [({ @ "options"?: { @ "size": "s" | "m" } })*], "gift"?: { @ "line": Line },
          "pay": { @ "by": "card", "card": { "n": int } } | { "by": "cash", "due": int }, "user-id": int @ }"#;
    // None is spelled like another optional key: there, nothing tells which one is the newcomer.
    const KEYS: &str = "kind price user address state items item options size gift line pay card order \
        userAddress user_id User linePrice payCard orderUser city";
    let before = declarations(&PATTERN.replace('@', ""));
    for (at, _) in PATTERN.match_indices('@') {
        let (head, tail) = (PATTERN[..at].replace('@', ""), PATTERN[at..].replace('@', ""));
        let with = |members: &str| match head.trim_end().ends_with('{') {
            true => format!("{head}{members},{tail}"),
            false => format!("{head},{members}{tail}"),
        };
        let members =
            KEYS.split_whitespace().map(|it| format!(r#""{it}"?: {{"state": "x" | "y"}}"#));
        // A key that is already there would be refused.
        let members: Vec<_> = members.filter(|member| is_valid(&with(member))).collect();
        assert!(members.len() > 15);
        let after = declarations(&with(&members.join(",")));
        let renamed: Vec<_> = before.difference(&after).collect();
        assert!(renamed.is_empty(), "{renamed:?} are gone after a change at {tail}");
    }
}

fn is_valid(source: &str) -> bool {
    Loader::new().load_source(Source::new("<test>", source), Language::Jsonm).is_ok()
}

#[test]
fn the_output_grows_linearly_with_the_keys() {
    let size = |keys: usize| {
        let values = ["int", "string(1, 9)", r#""a" | "b""#, r#"{"x": [(float)*]}"#];
        let members: String = (0..keys).map(|n| format!(r#""k{n}": {},"#, values[n % 4])).collect();
        generate("wide.jsonm", &format!("{{{members}}}")).len()
    };
    let (small, large) = (size(200), size(1000));
    assert!(large < 6 * small, "{small} and {large} bytes");
}

#[test]
fn a_def_used_twice_at_each_level_is_not_expanded() {
    for body in [
        r#"{"a": D, "b": D}"#,
        r#"{"t": 1, "a": D} | {"t": 2, "a": D}"#,
        "[D, D]",
        "[(D)?, (D)*]",
        "[D] | [D, 1]",
        "D | D",
        "D & D",
        "!D & !D | D",
    ] {
        let size = |levels: usize| {
            let def =
                |n: usize| format!("def D{} = {};", n + 1, body.replace('D', &format!("D{n}")));
            let defs: String = (0..levels).map(def).collect();
            generate("p.jsonm", &format!(r#"def D0 = {{"t": 0}}; {defs} [D{levels}]"#)).len()
        };
        let (small, large) = (size(10), size(40));
        assert!(large < 8 * small, "{body}: {small} and {large} bytes");
    }
}

#[test]
fn types_and_entry_points_read_well() {
    let source = r#"
        /// A payment.
        def Payment = {"by": "card", "number": /[0-9]{16}/} | {"by": "cash"};
        {"id": int, "status": "open" | "paid" | null, "payments"?: [(Payment)+], *: *}"#;
    let code = generate("order.jsonm", source);
    let (start, end) = (code.find("pub mod order").unwrap(), code.find("\n}\n").unwrap());
    insta::assert_snapshot!(code[start..end + 2]);
}

#[test]
fn checks_are_named_after_their_part_of_the_pattern() {
    let code = generate("point.jsonm", r#"{"x": int[0, 9], "tags": [(string)*]}"#);
    let section = code.split("pub mod scan {").nth(1).unwrap();
    insta::assert_snapshot!(section.split("\n    }\n").next().unwrap());
}

#[test]
fn the_output_grows_linearly_with_the_literals_of_a_union() {
    let size = |count: usize| {
        let literals = Vec::from_iter((0..count).map(|n| (n * 3).to_string()));
        generate("p.jsonm", &literals.join(" | ")).len()
    };
    let (small, large) = (size(200), size(2000));
    assert!(large < 11 * small, "{small} and {large} bytes");
}

#[test]
fn a_thousand_defs_may_refer_to_one_another() {
    let def = |n| format!(r#"def R{n} = {{"a"?: string | R{}, "b"?: [(R0)*]}};"#, (n + 1) % 1000);
    let source = (0..1000).map(def).collect::<String>() + "R0";
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("ring.jsonm"), source).unwrap();
    let code = Build::new().dir(folder.path()).generate().unwrap();
    assert!(code.contains("pub struct R999"));
}
