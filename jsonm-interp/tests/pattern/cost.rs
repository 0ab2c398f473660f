//! Inputs on which a careless matcher never ends or overflows its stack, and the limits.

use jsonm_interp::FaultKind;
use jsonm_parse::Language::{self, Jsonm, Jspec, Rejson};
use serde_json::{Value, json};

use crate::with_matcher;

const LONG: usize = 30_000;

/// The pointers of the faults.
fn faults(language: Language, text: &str, value: &Value) -> Vec<String> {
    with_matcher(language, text, |matcher| {
        let faults = matcher.errors(value);
        assert_eq!(matcher.captures(value).is_some(), faults.is_empty());
        faults.into_iter().map(|fault| fault.pointer).collect()
    })
}

fn nested(levels: usize, core: Value, wrap: fn(Value) -> Value) -> Value {
    (0..levels).fold(core, |inner, _| wrap(inner))
}

fn in_array(inner: Value) -> Value {
    Value::Array(vec![inner])
}

#[test]
fn overlapping_recursive_unions() {
    let text = r#"def T = null | {"a": T, "n": int} | {"a": T, "n": string} | {"a": T, "n": *}; T"#;
    let wrap = |inner| Value::from_iter([("a", inner), ("n", json!(null))]);
    assert!(faults(Jsonm, text, &nested(100, json!(null), wrap)).is_empty());
    assert_eq!(faults(Jsonm, text, &nested(100, json!(1), wrap)), ["/a".repeat(100)]);
    let text = "def T = null | [(T)*, (T)*] & [(T)+]; T";
    assert_eq!(faults(Jsonm, text, &nested(100, json!(1), in_array)), ["/0".repeat(100)]);
}

#[test]
fn a_def_used_twice_at_each_of_forty_levels() {
    for operator in ["|", "&"] {
        let defs = (0..40).map(|n| format!("def D{} = D{n} {operator} D{n};", n + 1));
        let text = format!("def D0 = [1]; {} D40", defs.collect::<String>());
        assert!(faults(Jsonm, &text, &json!([1])).is_empty());
        assert_eq!(faults(Jsonm, &text, &json!([2])), ["/0"]);
        assert_eq!(faults(Jsonm, &text, &json!(2)), [""]);
    }
}

#[test]
fn long_arrays() {
    let mut items = vec![json!(1); LONG];
    let patterns = [
        (Jsonm, "[(a @ int)*, (number){0,9000}, (1)+, (int){5000,}, (c @ 1)?]"),
        (Rejson, "[A = 1 *, number +, B = 1 *]"),
        (Rejson, "[A = 1 *, 1] ^ [1 +, 1 ?] ^ [number *, 1 *] ^ [1 *] ^ [1 *] ^ [1 *] ^ [1 +]"),
    ];
    for (language, text) in patterns {
        items[LONG - 1] = json!(1);
        assert!(faults(language, text, &json!(items)).is_empty());
        items[LONG - 1] = json!(null);
        assert_eq!(faults(language, text, &json!(items)), [format!("/{}", LONG - 1)]);
    }
}

#[test]
fn many_keys() {
    let value = Value::from_iter((0..LONG).map(|n| (format!("k{n}"), json!(n))));
    let half = LONG / 2;
    assert!(faults(Jsonm, "{*: all @ int} & !{*: int[1,]}", &value).is_empty());
    assert_eq!(faults(Jsonm, "{*: string}", &value).len(), 100);
    let groups = |most| format!("{{(string: int)x?-{most}, (string: int < {half})x?}}");
    assert!(faults(Jspec, &groups(half), &value).is_empty());
    assert_eq!(faults(Jspec, &groups(half - 1), &value).len(), 1);
}

#[test]
fn the_deepest_patterns_and_values_fit_the_stack() {
    let defs: String = (0..160).map(|n| format!("def D{n} = !!D{};", n + 1)).collect();
    let text = format!("{defs} def D160 = null | [D0]; D0");
    assert!(faults(Jsonm, &text, &nested(127, json!(null), in_array)).is_empty());
    assert_eq!(faults(Jsonm, &text, &nested(127, json!(1), in_array)), [""]);

    let text = format!("{}1{}", "[A = null | ".repeat(127), "] ^ []".repeat(127));
    assert!(faults(Rejson, &text, &nested(127, json!(1), in_array)).is_empty());
    assert_eq!(faults(Rejson, &text, &nested(127, json!(2), in_array)), ["/0".repeat(127)]);

    let text = format!("{}1{}", "{string: ".repeat(127), "}".repeat(127));
    let value = nested(127, json!(1), |inner| Value::from_iter([("k", inner)]));
    assert!(faults(Jspec, &text, &value).is_empty());
}

#[test]
fn too_much_nesting_fails_closed() {
    for levels in [128, 100_000] {
        let mut value = nested(levels, json!(1), in_array);
        for text in ["*", "def T = [T]; T", "def T = [T]; !T"] {
            let faults = with_matcher(Jsonm, text, |matcher| matcher.errors(&value));
            assert_eq!(
                (faults[0].kind, &faults[0].pointer),
                (FaultKind::TooDeep, &"/0".repeat(127))
            );
        }
        // Dropping it whole would recurse.
        while let Some(inner) = value.as_array_mut().and_then(Vec::pop) {
            value = inner;
        }
    }
}

#[test]
fn an_exhausted_regex_fails_closed() {
    let text = "a".repeat(60);
    let cases = [
        (Jsonm, "[!/R/]", json!([text]), "/0".to_owned()),
        (Jsonm, "/R/ | string", json!(text), String::new()),
        (Jsonm, "!{/R/: 1}", json!({&text: 2}), format!("/{text}")),
        (Jspec, r#"[(string ^ "R")x?, ...]"#, json!([text]), "/0".to_owned()),
    ];
    for (language, pattern, value, pointer) in cases {
        with_matcher(language, &pattern.replace('R', r"(a|aa)+\1[bc]"), |matcher| {
            let faults = matcher.errors(&value);
            assert_eq!((faults[0].kind, &faults[0].pointer), (FaultKind::RegexBudget, &pointer));
        });
    }
}
