//! The rest of the first release's `v1`, and fixes that reach old code through the runtime alone.

mod generated;

use generated::{card, numbered, opaque, role};
use serde_json::{json, Map, Value};

const DOCUMENTS: &str = include_str!("documents.jsonl");

/// With some of its features on, `serde_json` reads an object with one of these keys as the value
/// that the key's string spells.
const PRIVATE_KEYS: [&str; 2] = ["$serde_json::private::RawValue", "$serde_json::private::Number"];

/// For each private key, an object that hides `text` under it.
fn disguises(text: &str) -> [Value; 2] {
    PRIVATE_KEYS.map(|key| Map::from_iter([(key.to_owned(), text.into())]).into())
}

/// An object with one member. `json!` would put `value` through `serde_json`'s serializer.
fn object(key: &str, value: &Value) -> Value {
    Map::from_iter([(key.to_owned(), value.clone())]).into()
}

#[test]
fn patterns_and_selectors_give_the_same_answers() {
    check_pattern!(card, "card.jsonm", serde);
    check_pattern!(opaque, "opaque.jsonm", serde, captures);
    check_pattern!(role, "role.jsonm", serde);
    check_selector!(unset, "unset.jsonselect", parse_jsonselect);
}

#[test]
fn a_large_set_gives_the_same_answers() {
    let cases: [(Value, &[&str]); 5] = [
        (json!(0), &["n000"]),
        (json!(199), &["n199", "not-zero"]),
        (json!(200), &["not-zero"]),
        (json!(false), &["no"]),
        (json!(null), &["not-zero"]),
    ];
    for (value, names) in cases {
        let from_text = numbered::classify_slice(value.to_string().as_bytes()).unwrap();
        for matches in [numbered::classify(&value), from_text] {
            assert_eq!(Vec::from_iter(matches.iter().map(numbered::Pattern::name)), names);
        }
    }
}

#[test]
fn what_is_returned_is_what_was_checked() {
    let too_deep = "[".repeat(100) + &"]".repeat(100);
    for hidden in [r#""admin""#, "7", r#"{"card_number": 1}"#, &too_deep, "not JSON"] {
        for disguise in disguises(hidden) {
            let document = object("role", &disguise);
            assert_eq!(role::from_slice(document.to_string().as_bytes()).unwrap().role, disguise);
            assert_eq!(role::from_value(&document).unwrap().role, disguise);

            let text = format!(
                r#"{{"any": {disguise}, "list": [{disguise}], "map": {{"k": {disguise}}}}}"#
            );
            let read = opaque::from_slice(text.as_bytes()).unwrap();
            assert_eq!(
                [&read.any, &read.list.unwrap()[0], &read.map.unwrap()["k"]],
                [&disguise; 3]
            );

            let document = object("any", &disguise);
            assert_eq!(opaque::captures(&document).unwrap().to_json()["seen"], disguise);
        }
    }
}

#[test]
fn a_forbidden_key_cannot_be_smuggled_in() {
    for disguise in disguises(r#"{"card_number": 4242}"#) {
        let text = object("card", &disguise).to_string();
        let written = serde_json::to_string(&card::from_slice(text.as_bytes()).unwrap()).unwrap();
        assert!(card::is_match_slice(written.as_bytes()), "{written}");
    }
}

#[test]
fn deserialize_does_not_unwrap_a_forbidden_value() {
    let [disguise, _] = disguises(r#""admin""#);
    let read: role::Role = serde_json::from_str(&object("role", &disguise).to_string()).unwrap();
    assert_eq!(read.role, disguise);
}
