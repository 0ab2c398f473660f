//! `update`, `unset`, `replace_slice`, `set` and `paths`: against answers that are written down, the
//! interpreter, and what each of them promises.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    ptr,
};

use jsonm_interp::{Selection, edit};
use serde_json::{Value, json};

use crate::{
    cases::{Case, EDITS, File},
    compiled::{self, Change, Compiled, Document},
};

/// The count that `edit` returns and the value that it leaves, as text so that key order counts.
fn outcome(value: &Value, edit: impl FnOnce(&mut Value) -> usize) -> String {
    let mut value = value.clone();
    format!("{} {value}", edit(&mut value))
}

/// Has `update` wrap each node as `[turn, node]`, which shows the order of the visits.
fn wrapped(value: &Value, update: impl FnOnce(&mut Value, Change<'_>) -> usize) -> String {
    let mut turns = 1..;
    outcome(value, |value| update(value, &mut |node| *node = json!([turns.next(), node.take()])))
}

/// Holds every edit of `selector` on `document` to the interpreter.
pub fn agree(selector: &Compiled, document: &Document<'_>) {
    let Document { text, value, spans } = document;
    let (parsed, context) = (selector.parsed(), format!("{selector} on {text:.2000}"));
    // The selector could find more in this, if it looked again.
    let new = json!({"a": ["\n"]});
    assert_eq!(
        wrapped(value, selector.update),
        wrapped(value, |value, change| edit::update(&parsed, value, change)),
        "update: {context}"
    );
    let unset = outcome(value, |value| edit::unset(&parsed, value));
    assert_eq!(outcome(value, selector.unset), unset, "unset: {context}");

    let replaced = (selector.replace_slice)(text.as_bytes(), &new).expect(&context);
    let mut wanted = Value::clone(value);
    edit::replace(&parsed, &mut wanted, &new);
    assert_eq!(jsonm_runtime::parse_value(&replaced).expect(&context), wanted, "{context}");
    let selection = Selection::new(&parsed, value);
    let mut spliced = text.to_string();
    for node in selection.outermost().collect::<Vec<_>>().into_iter().rev() {
        let (start, end) = spans[&ptr::from_ref(node)];
        spliced.replace_range(start..end, &new.to_string());
    }
    assert_eq!(String::from_utf8_lossy(&replaced), spliced, "replace_slice: {context}");

    let paths: Vec<_> = selection.paths().collect();
    for (path, node) in paths.iter().zip(selection.nodes()) {
        let again = compiled::parse("jsonmatch", path).expect(path);
        let again: Vec<_> = Selection::new(&again, value).nodes().map(ptr::from_ref).collect();
        assert_eq!(again, [ptr::from_ref(node)], "{path}: {context}");
    }
    if let Some(only) = &selector.only_jsonmatch {
        assert_eq!((only.paths)(value), paths, "paths: {context}");
        let (mut ours, mut theirs) = (Value::clone(value), Value::clone(value));
        let counts = ((only.set)(&mut ours, &new), edit::set(&parsed, &mut theirs, &new));
        assert_eq!((counts.0, ours), (counts.1, theirs), "set: {context}");
    }
}

#[test]
fn case_files() {
    for Case { language, selector, document, answer } in EDITS.iter().flat_map(File::cases) {
        let (selector, document) = (compiled::find(language, &selector), Document::new(&document));
        let (function, wanted) = answer.split_once(' ').expect(&answer);
        let value = &document.value;
        let found = match (function, &selector.only_jsonmatch) {
            ("update", _) => wrapped(value, selector.update),
            ("unset", _) => outcome(value, selector.unset),
            ("set", Some(only)) => outcome(value, |value| (only.set)(value, &json!("new"))),
            ("paths", Some(only)) => (only.paths)(value).join("  "),
            _ => panic!("{selector} has no {function}"),
        };
        // With sorted keys, the same characters come in another order.
        let [found, wanted] = [&*found, wanted].map(|text| {
            let mut characters: Vec<_> = text.chars().collect();
            characters.sort_by_key(|&c| (!compiled::keeps_order()).then_some(c));
            String::from_iter(characters)
        });
        assert_eq!(found, wanted, "{function} of {selector}");
        selector.agreed(&document);
        agree(selector, &document);
    }
}

#[test]
fn a_panic_in_the_closure_loses_nothing() {
    let mut value = json!({"x": [{"y": {"b": 1}}, {"y": {"b": 2}}], "z": 3});
    let update = compiled::find("jsonmatch", "..b").update;
    let mut change = |node: &mut Value| {
        assert_eq!(node, 1, "this panic is meant to happen");
        *node = json!(10);
    };
    assert!(catch_unwind(AssertUnwindSafe(|| update(&mut value, &mut change))).is_err());
    assert_eq!(value, json!({"x": [{"y": {"b": 10}}, {"y": {"b": 2}}], "z": 3}));
}
