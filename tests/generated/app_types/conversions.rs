//! `as`, `with` and `where`.

use std::{
    collections::{BTreeSet, VecDeque},
    net::IpAddr,
    time::Duration,
};

use jsonm_runtime::{ToJson, parse_value};
use rust_decimal::Decimal;

use crate::{
    app::{Point, ReadOnly},
    bare::unwritten,
    patterns::{converted, guarded, numbers, order, refused_default},
};

const ORDER: &str = r#"{
  "id": "67e55044-10b1-426f-9247-bb680e5fe0c8",
  "created": "2025-03-01T12:00:00Z",
  "price": 19.90,
  "tags": ["tea", "gift"],
  "stay": { "from": "2025-03-02", "to": "2025-03-05" },
  "+1": 3e1,
  "payload": {"z": 1.50, "a": []},
  "zone": "north", "area": 1e2
}"#;

#[test]
fn an_order_is_read_into_the_types_of_other_crates() {
    accepted!(order, ORDER);
    let order = order::from_slice(ORDER.as_bytes()).unwrap();
    assert_eq!(order.id, uuid::uuid!("67e55044-10b1-426f-9247-bb680e5fe0c8"));
    assert_eq!(order.created, jiff::Timestamp::from_second(1_740_830_400).unwrap());
    assert_eq!(order.price.to_string(), "19.90");
    assert_eq!((order.quantity, order.plus_ones), (1_u16, Some(30_i64)));
    assert_eq!(order.tags, BTreeSet::from(["gift".into(), "tea".into()]));
    assert_eq!(order.payload.as_str(), r#"{"z": 1.50, "a": []}"#);
    assert!(order.to_json_string().ends_with(r#""zone":"north","area":1e2}"#));
}

#[test]
fn the_pattern_is_checked_first_and_then_the_rule() {
    for (old, new, fault) in [
        ("2025-03-05", "2025-03-01", "Custom /stay: the stay ends before it starts"),
        ("2025-03-05", "2025-02-30", "Mismatch /stay/to:"),
        ("19.90", "19.901", "Mismatch /price:"),
        ("19.90", "1e40", "Custom /price:"),
        ("67e55044-10b1-426f-9247-", "67e5504410b1426f9247", "Mismatch /id:"),
        ("\"gift\"", "\"tea\"", "Mismatch /tags"),
    ] {
        let found = refused!(order, &ORDER.replace(old, new));
        assert!(found.starts_with(fault), "{found}");
    }
}

#[test]
fn a_number_is_parsed_from_its_own_text() {
    let digits = "0.1234567890123456789012345678";
    let text = format!(r#"{{"decimal":{digits},"wide":-5}}"#);
    let it = accepted!(numbers, &text);
    assert_eq!((it.decimal, it.wide), (digits.parse::<Decimal>().ok(), Some(-5_i128)));
    assert_eq!(it.to_json_string(), text);
    assert_eq!(accepted!(numbers, r#"{"decimal": 15e-1}"#).decimal, Some(Decimal::new(15, 1)));
    assert!(refused!(numbers, r#"{"small": 256}"#).starts_with("Custom /small: number too large"));
}

#[test]
fn collections_are_filled_in_the_order_of_the_text() {
    let text = r#"{"queue":["b","a","b"],"scores":{"z":1,"a":2}}"#;
    let it = accepted!(converted, text);
    assert_eq!(it.to_json_string(), text);
    assert_eq!(it.queue, Some(VecDeque::from(["b".into(), "a".into(), "b".into()])));
    assert_eq!(Vec::from_iter(it.scores.unwrap()), [("z".into(), 1), ("a".into(), 2)]);
}

#[test]
fn other_types_go_through_serde_or_a_module() {
    let it =
        accepted!(converted, r#"{"host": "::\u0031", "point": {"y": 2, "x": 1}, "timeout": 90}"#);
    assert_eq!(it.host, "::1".parse::<IpAddr>().ok());
    assert_eq!((it.point, it.timeout), (Some(Point { x: 1, y: 2 }), Some(Duration::from_secs(90))));
}

#[test]
fn a_refusal_has_the_pointer_of_its_value_and_the_words_of_the_application() {
    for (text, fault) in [
        (r#"{"host": "here"}"#, "Custom /host: invalid IP address syntax"),
        (
            r#"{"point": {"x": 1, "y": 256}}"#,
            "Custom /point: invalid value: integer `256`, expected u8",
        ),
        (r#"{"timeout": 3601}"#, "Custom /timeout: over an hour"),
        (r#"{"tens": 5}"#, "Custom /tens: odd"),
        (r#"{"tens": 4}"#, "Custom /tens: not round"),
        (r#"{"tens": 0}"#, "Mismatch /tens: expected an integer of at least 1"),
        (r#"{"owner": "00000000-0000-0000-0000-000000000000"}"#, "Custom /owner: nil"),
        (r#"{"evens": [2, 3]}"#, "Custom /evens/1: odd"),
        (r#"{"chain": {"n": 2, "next": {"n": 3}}}"#, "Custom /chain/next/n: odd"),
    ] {
        assert_eq!(refused!(converted, text), fault);
    }
    assert_eq!(converted::errors_slice(br#"{"evens": [1, 2, 3], "tens": 1}"#).len(), 3);
}

#[test]
fn a_refusal_is_an_ordinary_mismatch() {
    let either = |text| accepted!(converted, text).either.unwrap();
    assert!(matches!(either(r#"{"either": "::1"}"#), converted::Either::Address(_)));
    assert_eq!(either(r#"{"either": "here"}"#), converted::Either::Name("here".into()));
    assert_eq!(accepted!(converted, r#"{"odd": 3, "owner": null}"#).odd, Some(3));
    assert!(refused!(converted, r#"{"odd": 4}"#).starts_with("Mismatch /odd:"));

    let [even, odd] = [2, 3].map(|n| serde_json::json!({"captured": n}));
    assert_eq!(converted::captures(&even).unwrap().to_json(), even);
    assert!(converted::captures(&odd).is_none());
}

#[test]
fn a_default_that_the_application_refuses_fails_every_function() {
    assert_eq!(accepted!(refused_default, r#"{"n": 2}"#).n, 2);
    assert!(refused!(refused_default, "{}").starts_with("Custom"));
}

#[test]
fn without_a_writer_a_type_need_only_be_readable() {
    let it = unwritten::from_slice(br#"{"key": "k", "length": 3}"#).unwrap();
    assert_eq!((it.key, it.length), (ReadOnly("k".into()), 3_usize));
}

/// With its `raw_value` or `arbitrary_precision` feature, serde_json reads such an object as the
/// value in its string.
#[test]
fn what_is_returned_is_what_was_checked() {
    for key in ["$serde_json::private::RawValue", "$serde_json::private::Number"] {
        for hidden in [r#""\"admin\"""#, r#""1""#, r#""{\"card_number\": 1}""#] {
            let object = format!(r#"{{"{key}": {hidden}}}"#);
            let text = format!(r#"{{"role": {object}, "rest": {{"a": {object}}}}}"#);
            let value = parse_value(text.as_bytes()).unwrap();
            for it in [guarded::from_slice(text.as_bytes()), guarded::from_value(&value)] {
                assert!(it.unwrap().role[key].is_string(), "{text}");
            }
            let text = format!(r#"{{"anything": {object}}}"#);
            let kept = converted::from_slice(text.as_bytes()).map(|it| it.anything.unwrap());
            assert!(kept.ok().is_none_or(|kept| kept.is_object()), "{text}");
        }
    }
}
