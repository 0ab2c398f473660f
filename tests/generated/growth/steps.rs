//! Counts how often a document's values are looked at, by a `where` on each of them.

use std::cell::Cell;

use jsonm_runtime::ErrorKind;

use crate::compiled::answers;

test_harness::suite!("counted");

mod backtracking {
    include!(concat!(env!("OUT_DIR"), "/backtracking.rs"));
}

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

/// The check that the patterns name.
pub fn count<T>(_: &T) -> Result<(), &'static str> {
    STEPS.set(STEPS.get() + 1);
    Ok(())
}

#[test]
fn a_value_is_looked_at_a_few_times_however_deep_it_is() {
    const ELEMENTS: usize = 1000;
    for (compiled, last) in PATTERNS.iter().flat_map(|it| [(it, "1"), (it, "null")]) {
        let [shallow, deep] = [12, 120].map(|levels| {
            let list = format!("[{}{last}]", "1,".repeat(ELEMENTS));
            let text = r#"{"a":"#.repeat(levels) + &list + &r#","n":9}"#.repeat(levels);
            let value = test_harness::parse(text.as_bytes());
            STEPS.set(0);
            let answers = answers(compiled, text.as_bytes(), value.as_ref());
            assert!(answers.iter().all(|&it| it == (last == "1")), "{}", compiled.source);
            STEPS.get()
        });
        let source = compiled.source;
        assert!(shallow >= ELEMENTS && deep < 3 * shallow, "{source} on {last}: {shallow}, {deep}");
    }
}

#[test]
fn the_strings_of_a_document_share_one_regex_budget() {
    use backtracking::words::{validate, validate_slice};

    let list = |word: &str, count| serde_json::json!(vec![word; count]);
    let kinds = |value: serde_json::Value| {
        [validate(&value), validate_slice(value.to_string().as_bytes())]
            .map(|it| it.err().map(|error| error.kind()))
    };
    let costly = "a".repeat(14);
    assert_eq!(kinds(list(&costly, 1)), [None; 2]);
    assert_eq!(kinds(list(&costly, 120)), [Some(ErrorKind::RegexBudget); 2]);
    assert_eq!(kinds(list(&costly, 1)), [None; 2], "the next document starts anew");
    assert_eq!(kinds(list("ab", 50_000)), [None; 2], "the budget grows with the document");
}
