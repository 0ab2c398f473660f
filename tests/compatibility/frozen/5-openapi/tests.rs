//! An OpenAPI document, under every option that changes types.

mod generated;

use std::{collections::HashSet, net::Ipv4Addr};

use generated::api::{operations::add_pet, Pet};
use jsonm_runtime::{FromJson, ToJson};
use serde_json::{json, Value};

#[test]
fn a_request_is_read_and_written_by_every_function() {
    let text = r#"{"kind":"cat","name":"Tom","chip":"10.0.0.1","weight":7,"mood":"calm"}"#;
    let (value, pet): (Value, _) =
        (text.parse().unwrap(), Pet::from_json(text.as_bytes()).unwrap());
    let Pet::Cat(cat) = &pet else { panic!("{pet:?}") };
    assert_eq!(
        (cat.chip, cat.weight.as_deref(), cat.lives),
        (Some(Some(Ipv4Addr::new(10, 0, 0, 1))), Some(&7), 9)
    );
    let others = [
        add_pet::request::from_slice(text.as_bytes()).unwrap(),
        add_pet::request::from_value(&value).unwrap(),
        serde_json::from_str(text).unwrap(),
    ];
    assert_eq!(HashSet::from(others), HashSet::from([pet.clone()]));

    let mut filled = value;
    (filled["lives"], filled["toys"]) = (json!(9), json!(["ball"]));
    assert_eq!(pet.to_json_string().parse::<Value>().unwrap(), filled);
    assert_eq!(serde_json::to_value(&pet).unwrap(), filled);
    assert!(add_pet::response_201::is_match(&json!([filled])));
    assert!(add_pet::response_4xx::is_match_slice(br#"{"title": "no"}"#));
}

#[test]
fn every_fault_is_listed() {
    let text = br#"{"kind": "dog", "name": "rex", "toys": ["a", "a"], "weight": 70000}"#;
    let errors = Pet::json_errors(text);
    assert_eq!(Vec::from_iter(errors.iter().map(|it| it.pointer())), ["/name", "/toys", "/weight"]);
}

#[test]
fn a_repeated_unknown_key_is_kept_once() {
    let pet = Pet::from_json(br#"{"kind":"dog","name":"Rex","a":1,"b":2,"a":3}"#).unwrap();
    assert!(pet.to_json_string().ends_with(r#","a":3,"b":2}"#), "{pet:?}");
}
