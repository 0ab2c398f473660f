//! The application's own types, the writer, edits, and a schema whose objects are read by tables.

mod generated;

use generated::{contract, converted, forms, prices, tree};
use jsonm_runtime::{ErrorKind, FromJson, ToJson};
use serde_json::{json, Value};

const DOCUMENTS: &str = include_str!("documents.jsonl");

/// The check that `converted.jsonm` names.
pub fn even(number: &u64) -> Result<(), &'static str> {
    number.is_multiple_of(2).then_some(()).ok_or("odd")
}

#[test]
fn patterns_and_selectors_give_the_same_answers() {
    check_pattern!(forms, "forms.jsonm", serde);
    check_pattern!(grouped, "grouped.jspec", serde);
    check_pattern!(nested, "nested.jsonm", serde);
    check_pattern!(tree, "tree.jsonm", serde);
    check_pattern!(wide, "wide.jsonm", serde);
    check_selector!(filtered, "filtered.jsonmatch", parse_jsonmatch);
    check_selector!(prices, "prices.jsonmatch", parse_jsonmatch);
}

#[test]
fn defaults_are_filled_in_and_unknown_members_are_kept() {
    let read = forms::Forms::from_json(br#"{"other": 1.50, "id": 7}"#).unwrap();
    assert_eq!(read.to_json_string(), r#"{"id":7,"count":3,"ports":[80,443],"other":1.50}"#);
    assert_eq!(forms::errors_slice(br#"{"code": 4}"#).len(), 2);
    assert_eq!(generated::settings::Settings::default().ports, [80, 443]);

    let text = r#"{"kind":"fork","parts":[{"kind":"leaf","next":"a"}]}"#;
    assert_eq!(tree::Tree::from_json(text.as_bytes()).unwrap().to_json_string(), text);
}

#[test]
fn the_applications_code_runs() {
    let text = r#"{"host":"::2","small":9,"tags":["a","b"],"even":2,"backups":["::1"]}"#;
    assert_eq!(converted::from_slice(text.as_bytes()).unwrap().to_json_string(), text);
    for (key, refused) in [("host", json!("x")), ("small", json!(256)), ("even", json!(3))] {
        let mut value: Value = text.parse().unwrap();
        value[key] = refused;
        let from_text = converted::validate_slice(value.to_string().as_bytes());
        for error in [converted::validate(&value), from_text].map(Result::unwrap_err) {
            assert_eq!((error.kind(), &error.pointer()[1..]), (ErrorKind::Custom, key));
        }
    }
}

#[test]
fn a_schema_gives_the_same_answers() {
    for (key, valid, invalid) in [
        ("byte", json!("YQ=="), json!("Y")),
        ("duration", json!("P1D"), json!("1D")),
        ("hostname", json!("example.com"), json!("-a")),
        ("iri", json!("http://é.example"), json!("é")),
        ("iri-reference", json!("é"), json!("\\")),
        ("json-pointer", json!("/a"), json!("a")),
        ("email", json!("a@example.com"), json!("a..b@example.com")),
        ("regex", json!("a+"), json!("(")),
        ("relative-json-pointer", json!("0/a"), json!("/a")),
        ("time", json!("10:00:00Z"), json!("25:00:00Z")),
        ("uri-reference", json!("/a"), json!("\\")),
        ("uri-template", json!("/{a}"), json!("/{a")),
        ("count", json!(1.0), json!(1.5)),
        ("list", json!([null, 1, "a", true]), json!([null, 2, "a"])),
        ("map", json!({"a": 1, "b": 2}), json!({"a": 1, "c": 2})),
        ("one", json!({"a": 1}), json!({"a": 1, "b": 2})),
        ("any", json!({"b": 1}), json!({"c": 1})),
        ("closed", json!({"a": null}), json!({"b": null})),
        ("x-a", json!(""), json!(1)),
    ] {
        for (member, matches) in [(valid, true), (invalid, false)] {
            let mut value = json!({"count": 1});
            value[key] = member;
            let text = value.to_string();
            let answers = [
                contract::is_match(&value),
                contract::from_value(&value).is_ok(),
                contract::is_match_slice(text.as_bytes()),
                contract::from_slice(text.as_bytes()).is_ok(),
            ];
            assert_eq!(answers, [matches; 4], "{text}");
        }
    }
    assert_eq!(contract::errors(&json!({"gone": 1})).len(), 2);
}

#[test]
fn edits_change_the_same_nodes() {
    let text = r#"{"items": [{"price": 1}, {}]}"#;
    let mut value: Value = text.parse().unwrap();
    let replaced = prices::replace_slice(text.as_bytes(), &json!(0)).unwrap();
    assert_eq!(replaced, text.replace('1', "0").into_bytes());
    assert_eq!(prices::paths(&value), ["items[0].price"]);
    assert_eq!(prices::set(&mut value, &json!(5)), 2);
    assert_eq!(prices::update(&mut value, |price| *price = json!(6)), 2);
    assert_eq!(prices::unset(&mut value), 2);
    assert_eq!(value, json!({"items": [{}, {}]}));
}
