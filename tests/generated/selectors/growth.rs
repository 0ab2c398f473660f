//! Inputs on which a quadratic or exponential selector would not end, and a recursive one would
//! overflow the 2 MiB stack of a test's thread.

use std::{mem::ManuallyDrop, ptr, rc::Rc};

use jsonm_runtime::ErrorKind;
use serde_json::{Map, Value};

use crate::{
    cases::{File, GROWTH, expand},
    compiled::{self, ALL, Document, Origin},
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
        }
    }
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
    let objects = nest(&|inner| object("a", inner));
    let arrays = nest(&|inner| Value::Array(vec![inner]));
    for (language, source, value, count) in [
        ("jsonmatch", "..a..b", &objects, 1),
        ("jsonmatch", "..[..b?]", &objects, LEVELS + 1),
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
