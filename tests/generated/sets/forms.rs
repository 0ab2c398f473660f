//! A set whose patterns call the application's own code. The interpreter cannot run that, so the
//! answers are written down.

use std::collections::BTreeSet;

/// The set, with the modules of its patterns and without them.
mod with_modules {
    include!(concat!(env!("OUT_DIR"), "/forms_with_modules.rs"));
}
mod alone {
    include!(concat!(env!("OUT_DIR"), "/forms_alone.rs"));
}

pub fn is_even(number: &u64) -> Result<(), &'static str> {
    number.is_multiple_of(2).then_some(()).ok_or("an even number")
}

pub fn has_two<T>(items: &BTreeSet<T>) -> Result<(), &'static str> {
    (items.len() == 2).then_some(()).ok_or("two different items")
}

#[test]
fn a_set_runs_the_conversions_and_checks_of_its_patterns() {
    for (json, wanted) in [
        (r#"{"n": 2}"#, "byte either even imported single"),
        (r#"{"n": 2.0}"#, "imported single"),
        (r#"{"n": 3, "note": [1]}"#, "byte imported"),
        (r#"{"n": 256}"#, "either even"),
        (r#"{"n": 257}"#, ""),
        (r#"{"n": 257, "wide": true}"#, "either"),
        (r#"{"n": 255, "wide": true}"#, "byte"),
        (r#"{"n": "even"}"#, "either"),
        (r#"{"host": "10.0.0.\u0031", "note": 1}"#, "address"),
        (r#"{"host": "10.0.0.256"}"#, ""),
        (r#"{"tags": ["a", "b", "a"]}"#, "pair"),
        (r#"{"tags": ["a", "a"]}"#, ""),
        (r#"{"note": {}}"#, "single"),
        ("{}", ""),
    ] {
        let value = jsonm_runtime::parse_value(json.as_bytes()).unwrap();
        macro_rules! check {
            ($($set:ident)::+) => {
                let matches = $($set)::+::classify_slice(json.as_bytes()).unwrap();
                let names = Vec::from_iter(matches.iter().map(|pattern| pattern.name()));
                assert_eq!(names.join(" "), wanted, "{json}");
                assert_eq!($($set)::+::classify(&value), matches, "{json}");
            };
        }
        check!(with_modules::forms);
        check!(alone::forms);
    }
}
