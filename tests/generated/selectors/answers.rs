//! Selectors against answers that are written down.

use serde_json::Value;

use crate::{
    cases::{self, ANSWERS, Case, File},
    compiled::{self, ALL, Document, Origin},
    edits,
};

/// With sorted keys the order of the results is not that which is written down, so it is ignored.
fn in_order(mut pointers: Vec<String>) -> Vec<String> {
    if !compiled::keeps_order() {
        pointers.sort();
    }
    pointers
}

#[test]
fn case_files() {
    for Case { language, selector, document, answer } in ANSWERS.iter().flat_map(File::cases) {
        let selector = compiled::find(language, &selector);
        if let Ok(pointers) = serde_json::from_str::<Vec<String>>(&answer) {
            let parsed = Document::new(&document);
            let (found, pointers) = (in_order(selector.agreed(&parsed)), in_order(pointers));
            assert_eq!(found, pointers, "{selector} on {document}");
            edits::agree(selector, &parsed);
        } else {
            let result = (selector.select_slice)(document.as_bytes());
            let found = result.map_err(|error| format!("{:?} {:?}", error.kind(), error.pointer()));
            assert_eq!(found, Err(answer), "{selector} on {document}");
        }
    }
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn corpus() {
    assert!(compiled::keeps_order(), "the rows need `--features serde_json/preserve_order`");
    for language in cases::LANGUAGES {
        let (mut refused, mut accepted, mut inputs) = (0, 0, 0);
        for row in cases::corpus(language) {
            let (id, source) = (&row["id"], row["source"].as_str().unwrap());
            if row["error"] == true {
                assert!(compiled::parse(language, source).is_err(), "{id} is accepted");
                refused += 1;
                continue;
            }
            accepted += 1;
            for case in row["cases"].as_array().unwrap() {
                let document = Document::new(case["input"].as_str().unwrap());
                let pointers = compiled::find(language, source).agreed(&document);
                assert_eq!(Value::from(pointers), case["pointers"], "{id}");
                edits::agree(compiled::find(language, source), &document);
                inputs += 1;
            }
        }
        assert!(inputs > 0 && refused > 0, "JSONM_CORPUS must name the folder of the corpus");
        println!("{language}: {accepted} selectors on {inputs} inputs, and {refused} refused");
    }
}

#[test]
fn encodings() {
    for selector in ALL.iter().filter(|selector| selector.origin == Origin::Random) {
        let marked = Document::new("\u{feff} {\"a\":\r\n[{\"b\":\"é\"}]}\r\n");
        selector.agreed(&marked);
        edits::agree(selector, &marked);
        let expected =
            |json: &[u8]| (selector.select_slice)(json).unwrap_err().expected().to_owned();
        assert_eq!(expected(b"{\"z\":\"\xE9\"}"), "UTF-8 text");
        assert_eq!(expected(b"\xFF\xFE[\0]\0"), "UTF-8 text, not UTF-16LE");
        assert_eq!(expected(b"[\0]\0"), "UTF-8 text, not UTF-16LE");
        assert_eq!(expected(b""), "a value");
    }
}
