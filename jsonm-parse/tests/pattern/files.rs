//! Imports, and files as people save them.

use std::fs;

use jsonm_parse::{
    Language, Loader,
    limits::MAX_IMPORT_CHAIN,
    pattern::{FileId, Program},
};
use tempfile::TempDir;

use crate::rendered;

fn folder<N: AsRef<str>, C: AsRef<[u8]>>(files: &[(N, C)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name.as_ref());
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

/// Saves the files and loads the first.
fn load<N: AsRef<str>, C: AsRef<[u8]>>(files: &[(N, C)]) -> Result<(Program, FileId), String> {
    let folder = folder(files);
    let path = folder.path().join(files[0].0.as_ref());
    let mut loader = Loader::new();
    let file = loader.load(&path, Language::from_path(&path).unwrap());
    Ok((loader.finish(), file.map_err(|faults| rendered(&faults))?))
}

fn assert_refused<N: AsRef<str>, C: AsRef<[u8]>>(files: &[(N, C)], phrases: &[&str]) {
    let refusal = load(files).unwrap_err();
    assert!(phrases.iter().all(|phrase| refusal.contains(phrase)), "{refusal}");
}

/// `text` in every encoding and with every line ending.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut savings = Vec::new();
    for (ending, mark) in ["\n", "\r\n", "\r"].iter().flat_map(|e| [(e, ""), (e, "\u{feff}")]) {
        let text = format!("{mark}{}", text.replace('\n', ending));
        savings.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        savings.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        savings.push(text.into_bytes());
    }
    savings
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    let files = [
        ("é b.JSONM", "// one\n/// Two\n/// lines\ndef A = \"😀\";\n{\n/// é\n\"a\": A}"),
        ("a.jspec", "[1, // one\n\"é\"]\n"),
        ("a.rejson", "[1,\n\"two\nlines\"]\n"),
        ("a.rejson", "\"日本\""),
        ("a.jsonm", "1"),
    ];
    for (name, text) in files {
        let meaning = |bytes: &[u8]| {
            let (program, _) = load(&[(name, bytes)]).unwrap();
            format!("{:?} {:?}", Vec::from_iter(program.nodes()), Vec::from_iter(program.defs()))
        };
        for saved in savings(text) {
            assert_eq!(meaning(&saved), meaning(text.as_bytes()), "{saved:?}");
        }
    }
}

#[test]
fn encodings_and_line_endings_do_not_move_a_fault() {
    for saved in savings("[\n\n\"é\", \"open,\n\"b\"]") {
        assert_refused(&[("a.jsonm", saved)], &["a.jsonm:3:6", "never closed"]);
    }
}

#[test]
fn raw_control_characters_in_a_string_are_kept() {
    for (text, meant) in
        [("\"a\rb\"", r#""a\rb""#), ("\"\r\n\"\n", r#""\r\n""#), ("\"\0a\"", r#""\u0000a""#)]
    {
        let (program, file) = load(&[("a.rejson", text)]).unwrap();
        assert_eq!(program.describe(program[file].root.unwrap()), meant);
    }
}

#[test]
fn other_encodings_are_named() {
    assert_refused(&[("a.jsonm", b"[\r\n\"caf\xe9\"]")], &["a.jsonm:2:5", "0xE9", "code page"]);
    assert_refused(&[("a.jsonm", b"\xff\xfe\0\x001\0\0\0")], &["UTF-32"]);
    assert_refused(&[("a.jsonm", b"\xff\xfe1\0\0\xd8")], &["a.jsonm:1:2", "UTF-16"]);
    assert_refused(&[("a.jsonm", b"\xef\xbb\xbf")], &["empty"]);
}

#[test]
fn a_file_reached_in_two_ways_is_loaded_once() {
    let (program, _) = load(&[
        ("a.jsonm", r#"import "sub/b.jsonm"; import "c.jsonm"; import "./c.jsonm"; [B, C]"#),
        ("sub/b.jsonm", r#"import "../c.jsonm"; def B = [C];"#),
        ("c.jsonm", "def C = 1; null"),
    ])
    .unwrap();
    assert_eq!((program.files().len(), program.defs().len()), (3, 2));
}

#[test]
fn faulty_imports() {
    let a = ("a.jsonm", r#"import "b.jsonm"; def A = 1; C"#);
    assert_refused(&[a], &["cannot read", "b.jsonm", "a.jsonm:1:8"]);
    assert_refused(&[a, ("b.jsonm/folder", "")], &["cannot read", "a.jsonm:1:8"]);
    assert_refused(&[a, ("b.jsonm", r#"import "a.jsonm";"#)], &["cyclic import", "b.jsonm:1:8"]);
    assert_refused(&[a, ("b.jsonm", "\ndef C = ;")], &["expected a pattern", "b.jsonm:2:9"]);
    assert_refused(
        &[a, ("b.jsonm", "def C = 1; def A = 2;")],
        &["`A` is defined twice", "b.jsonm"],
    );
    assert_refused(&[("a.jsonm", r#"import "b.jspec"; 1"#)], &["only `.jsonm` files"]);
    let indirect = [a, ("b.jsonm", r#"import "c.jsonm";"#), ("c.jsonm", "def C = 1;")];
    assert_refused(&indirect, &["unknown def `C`", "c.jsonm` defines it"]);
}

#[test]
fn a_faulty_file_leaves_only_its_path() {
    let folder = folder(&[("bad.jsonm", r#"import "gone.jsonm"; [1]"#), ("good.jsonm", "null")]);
    let path = |name| folder.path().join(name);
    let mut loader = Loader::new();
    assert!(loader.load(&path("bad.jsonm"), Language::Jsonm).is_err());
    assert!(loader.load(&path("good.jsonm"), Language::Jsonm).is_ok());
    assert_eq!(loader.paths(), ["bad.jsonm", "gone.jsonm", "good.jsonm"].map(path));
    assert_eq!(loader.finish().nodes().len(), 1);
}

#[test]
fn chains_of_imports_have_a_limit() {
    let chain = |length: usize| {
        let text = |n| if n < length { format!("import \"{}.jsonm\";", n + 1) } else { "1".into() };
        Vec::from_iter((0..=length).map(|n| (format!("{n}.jsonm"), text(n))))
    };
    assert!(load(&chain(MAX_IMPORT_CHAIN)).is_ok());
    assert_refused(&chain(1000), &["limit of 128"]);
}
