//! Files as people save them.

use crate::{Sandbox, pipe};

/// `text` in every form that must mean the same.
fn forms(text: &str) -> Vec<Vec<u8>> {
    let mut forms = Vec::new();
    for ending in ["\n", "\r\n", "\r"] {
        for text in [text, text.trim_end(), &format!("\u{feff}{text}")] {
            let text = text.replace('\n', ending);
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            forms.push(text.into_bytes());
        }
    }
    forms
}

#[test]
fn encodings_and_line_endings_change_nothing() {
    let files = [
        ("mes modèles/é.JSONM", "// é\n{\n  \"é\": \"😀\"\n}\n"),
        ("a b.JSONMATCH", "'é'\n"),
        ("données.JSON", "{\n  \"é\": \"😁\"\n}\n"),
        ("données.JSONL", "{\"é\":\"😀\"}\n\n  \n{\"é\":2}\n{\n{\"é\":\"😀\"}\n"),
    ];
    let [pattern, selector, document, lines] = files.map(|(name, _)| name);
    let sandbox = Sandbox::new(&files);
    let results = || {
        [["match", pattern, document, lines], ["select", selector, document, lines]]
            .map(|args| sandbox.run(&args))
    };
    let (clean, code) = (results(), sandbox.run(&[pattern, selector]).success());
    clean[0].assert(1, &["JSON:2:8:", "JSONL:4:6:", "JSONL:5:2:", "2 of 5 documents match"]);
    assert_eq!(clean[1].out, "\"😁\"\n\"😀\"\n2\n\"😀\"\n");
    let all = files.map(|(name, text)| (name, forms(text)));
    for index in 0..all[0].1.len() {
        all.iter().for_each(|(name, forms)| sandbox.write(name, &forms[index]));
        assert_eq!(results(), clean);
        assert_eq!(sandbox.run(&[pattern, selector]).success(), code);
    }
}

#[test]
fn joined_files_may_each_have_a_byte_order_mark() {
    pipe("\u{feff}1\n\u{feff}\n\u{feff}2\n", &["match", "-e", "int", "--lines"])
        .assert(0, &["2 of 2"]);
}

#[test]
fn what_is_not_json_gets_its_cause_and_place() {
    let cases: &[(&[u8], &str)] = &[
        (b"", "1:1: invalid JSON: the text is empty"),
        (b"{\n\"a\": \"caf\xe9\"}", "2:10: invalid JSON: byte 0xE9 is not UTF-8"),
        (b"[\0\x00\xd8]\0", "1:2: invalid JSON: half a character in a UTF-16 file"),
        (b"\xff\xfe\0\x001\0\0\0", "UTF-32"),
        (b"\x1f\x8b\x08\0", "compressed with gzip"),
        ("{“a”: 1}".as_bytes(), "1:2: invalid JSON: a smart quote"),
        ("{\"é\": “b”}".as_bytes(), "1:7: invalid JSON: a smart quote"),
        ("{\"a”: 1}".as_bytes(), "1:4: invalid JSON: a smart quote"),
        ("{\"a”: 1,\n\"b\": 2}".as_bytes(), "1:4: invalid JSON: a smart quote"),
        ("{\"a”: \"b\"}".as_bytes(), "1:4: invalid JSON: a smart quote"),
        ("[1,\u{a0}2]".as_bytes(), "1:4: invalid JSON: the invisible character U+00A0"),
        (b"{'a': 1}", "1:2: invalid JSON: a single quote"),
        (b"{\"a\": 1,\r b: 2}", "2:2: invalid JSON: an unquoted key"),
        (b"[tea]", "1:2: invalid JSON: an unquoted string"),
        (b"// note\n1", "1:1: invalid JSON: a comment"),
        (b"[1, /* note */ 2]", "1:5: invalid JSON: a comment"),
        (b"{} # note", "1:4: invalid JSON: a comment"),
        (b"{\"a\": 1,\r\n}", "1:8: invalid JSON: a trailing comma"),
        (b"{},\n", "1:3: invalid JSON: a trailing comma"),
        (b"{}\n{}\n", "2:1: invalid JSON: several documents"),
        (b"1\n2\n", "add `--lines`"),
        (b"[True]", "1:2: invalid JSON: a word from another language"),
        (b"[-Infinity]", "1:2: invalid JSON: NaN or an infinity"),
        (b"[007]", "1:2: invalid JSON: an invalid number"),
        (b"\"C:\\dir\"", "1:5: invalid JSON: an invalid escape"),
        (b"\"a\nb\"", "1:3: invalid JSON: a line break in a string"),
        (b"\"a\tb\"", "1:3: invalid JSON: the control character U+0009"),
        (b"{\"a\": [1\n", "1:9: invalid JSON: the text ends in the middle of an array"),
        (b"\"a\": 1", "1:4: invalid JSON: a key outside any object"),
        (b"<html>", "looks like HTML"),
        (b"[1 2]", "1:4: invalid JSON: expected `,` or `]`"),
    ];
    for (text, phrase) in cases {
        pipe(text, &["match", "-e", "*"]).assert(1, &[phrase]);
    }
}

#[test]
fn json_lines_without_a_document_get_a_warning() {
    let sandbox = Sandbox::new(&[("a.jsonl", "1\n"), ("b.jsonl", "\n")]);
    let run = sandbox.run(&["match", "-e", "int", "a.jsonl", "b.jsonl"]);
    assert_eq!((run.status, &*run.err), (0, "warning: `b.jsonl` holds no documents\n"));
}

#[test]
fn a_line_in_a_legacy_code_page_spoils_no_other() {
    pipe(b"\"a\"\n\"\xe9t\xe9\"\n\"c\"\n", &["match", "-e", "string", "--lines"])
        .assert(1, &["<stdin>:2:2:", "legacy code page", "2 of 3"]);
}
