//! Inputs on which a quadratic or exponential selector would not end, and a recursive one would
//! overflow the 2 MiB stack of a test's thread.

use std::{mem::ManuallyDrop, ptr, rc::Rc};

use jsonm_interp::Selection;
use jsonm_runtime::ErrorKind;
use serde_json::{Map, Value};

use crate::{
    cases::{File, GROWTH, expand},
    compiled::{self, ALL, Compiled, Document, Origin},
};

fn object(key: &str, value: Value) -> Value {
    Value::Object(Map::from_iter([(key.to_owned(), value)]))
}

fn check(file: &File) {
    for cases in file.cases().chunk_by(|a, b| Rc::ptr_eq(&a.document, &b.document)) {
        let document = Document::new(&cases[0].document);
        for case in cases {
            let selector = compiled::find(case.language, &case.selector);
            assert_eq!(selector.agreed(&document).len().to_string(), case.answer, "{selector}");
            check_memory(selector, &document);
        }
    }
}

/// The most bytes that `run` holds at once. A vector that grows counts with both of its buffers.
fn peak<T>(run: impl FnOnce() -> T) -> usize {
    allocation_counter::measure(|| drop(run())).bytes_max as usize
}

/// Memory is within a fixed multiple of the text, plus a fixed multiple of what is returned.
fn check_memory(selector: &Compiled, document: &Document<'_>) {
    let Document { text, value, .. } = document;
    // Each part of a selector may have a table with a few pages, however small the document is.
    let for_selector = 20_000 + 3000 * selector.source.len();
    let results = (selector.select)(value).len();
    let pointers: usize = (selector.locate)(value).iter().map(|found| found.0.len()).sum();
    let (mut copy, mut other_copy) = (value.clone(), value.clone());
    // Each function, what it may hold for a byte of text, and what it may hold for its results.
    for (function, peak, per_byte, for_results) in [
        ("select_slice", peak(|| (selector.select_slice)(text.as_bytes())), 20, 48 * results),
        ("select", peak(|| (selector.select)(value)), 15, 24 * results),
        ("locate", peak(|| (selector.locate)(value)), 150, 200 * results + 2 * pointers),
        ("update", peak(|| (selector.update)(&mut copy, &mut |_| {})), 150, 200 * results),
        ("unset", peak(|| (selector.unset)(&mut other_copy)), 150, 200 * results),
        ("interpreter", peak(|| Selection::new(&selector.parsed(), value).nodes().len()), 250, 0),
    ] {
        let allowed = per_byte * text.len() + for_results + for_selector;
        assert!(peak <= allowed, "{function} of {selector} holds {peak} bytes for {}", text.len());
    }
}

#[test]
fn a_long_key_is_not_copied_for_each_node_below_it() {
    let text = expand(r#"{"«k×40000»":[«{"a":1},×5000»0]}"#);
    let Document { mut value, .. } = Document::new(&text);
    let selector = compiled::find("jsonmatch", "..a");
    let allowed = 250 * text.len();
    let parsed = selector.parsed();
    assert!(peak(|| Selection::new(&parsed, &value).pointers().nth(50)) < allowed);
    assert!(peak(|| Selection::new(&parsed, &value).paths().nth(50)) < allowed);
    let all = allocation_counter::measure(|| {
        assert_eq!((selector.update)(&mut value, &mut |_| {}), 5000);
        assert_eq!((selector.unset)(&mut value), 5000);
    });
    assert!((all.bytes_total as usize) < allowed, "{all:?}");
}

#[test]
fn large_inputs_to_jsonmatch() {
    check(&GROWTH[0]);
}

#[test]
fn large_inputs_to_jsonselect() {
    check(&GROWTH[1]);
}

#[test]
fn a_value_may_be_nested_to_any_depth() {
    const LEVELS: usize = 20_000;
    let nest = |wrap: &dyn Fn(Value) -> Value| {
        // Dropping it would recurse.
        ManuallyDrop::new((0..LEVELS).fold(object("b", 1.into()), |inner, _| wrap(inner)))
    };
    let mut objects = nest(&|inner| object("a", inner));
    let arrays = nest(&|inner| Value::Array(vec![inner]));
    for (language, source, value, count) in [
        ("jsonmatch", "..a..b", &objects, 1),
        ("jsonmatch", "..[..b?]", &objects, LEVELS + 1),
        ("jsonmatch", "..[..b == 1]", &objects, LEVELS + 1),
        ("jsonmatch", "..b", &arrays, 1),
        ("jsonmatch", "..*.b", &arrays, 1),
        ("jsonmatch", "b", &arrays, 1),
        ("jsonselect", ".a .b", &objects, 1),
        ("jsonselect", ":has(:has(.b))", &objects, LEVELS),
        ("jsonselect", ":has(.a .c)", &objects, 0),
        ("jsonselect", ":last-child", &arrays, LEVELS),
    ] {
        let selector = compiled::find(language, source);
        let nodes = (selector.select)(value);
        assert_eq!(nodes.len(), count, "{selector}");
        let first = (selector.first)(value).map(ptr::from_ref);
        assert_eq!(first, nodes.first().copied().map(ptr::from_ref), "{selector}");
        if count == 1 {
            let located = (selector.locate)(value);
            assert!(value.pointer(&located[0].0).is_some_and(|node| ptr::eq(node, nodes[0])));
        }
    }
    let find = |source| compiled::find("jsonmatch", source);
    assert_eq!((find("..[..b?]").update)(&mut objects, &mut |_| {}), LEVELS + 1);
    assert_eq!((find("..b").unset)(&mut objects), 1);
}

#[test]
fn the_longest_path_fits_the_stack() {
    let nested = (0..512).fold(Value::Null, |inner, _| object("a", Value::Array(vec![inner])));
    let selector = compiled::find("jsonmatch", &expand("«..a×512»"));
    assert_eq!((selector.locate)(&nested)[0].0, expand("«/a/0×511»/a"));
}

#[test]
fn a_text_may_be_nested_as_deeply_as_serde_json_allows() {
    let allowed = [r#"«[{"a":×63»[1]«}]×63»"#, r#"«{"b":×127»1«}×127»"#].map(expand);
    let allowed = allowed.each_ref().map(|text| Document::new(text));
    let refused = [r#"«[{"a":×64»1«}]×64»"#, "«[×128»«]×128»", r#"{"z":«[×100000»"#].map(expand);
    for selector in ALL.iter().filter(|selector| selector.origin == Origin::Random) {
        for document in &allowed {
            selector.agreed(document);
        }
        for text in &refused {
            let kind = (selector.select_slice)(text.as_bytes()).map_err(|error| error.kind());
            assert_eq!(kind, Err(ErrorKind::TooDeep), "{selector}");
        }
    }
}
