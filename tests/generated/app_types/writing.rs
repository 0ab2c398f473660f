//! `ToJson` and `Serialize`.

use fastrand::Rng;
use jsonm_runtime::{ToJson, parse_value};
use serde::Deserialize;

use crate::patterns::{extended, lossless, numbers, portable, settings};

#[test]
fn a_whole_number_is_written_as_an_integer_and_a_float_never_is() {
    for (text, written) in [
        (r#"{"number": 7.0, "float": 7.0}"#, r#"{"number":7,"float":7.0}"#),
        (r#"{"number": -9007199254740991}"#, r#"{"number":-9007199254740991}"#),
        (r#"{"number": 0.25, "whole": 3e1}"#, r#"{"whole":30,"number":0.25}"#),
    ] {
        let it = accepted!(numbers, text);
        assert_eq!([it.to_json_string(), serde_json::to_string(&it).unwrap()], [written; 2]);
    }
    let large = accepted!(numbers, r#"{"number": 1e300, "float": 1e16}"#).to_json_string();
    assert!(parse_value(large.as_bytes()).unwrap()["float"].is_f64(), "{large}");
}

#[test]
fn whatever_the_application_stores_is_written_as_json() {
    let nasty: String = (0..=0x7f).map(char::from).chain("é\u{2028}😀".chars()).collect();
    let mut it = extended::from_slice(br#"{"name": "", "size": 1}"#).unwrap();
    it.name = nasty.clone().into();
    it.extra.insert(nasty.clone().into(), true);
    assert_eq!(extended::from_slice(it.to_json_string().as_bytes()), Ok(it));

    let mut out = b"[".to_vec();
    settings::Retry { times: 1, pause: f64::NAN }.write_json(&mut out);
    assert_eq!(out, br#"[{"times":1,"pause":null}"#);
}

/// Members whose spelling and order only `raw` keeps.
fn unknown_members(rng: &mut Rng) -> String {
    let values =
        ["1.50", "1E+2", "-0", "123456789012345678901234567890", r#""\u00e9""#, "[ 1 , {} ]"];
    let mut keys = ["z", "a", "é", "", "extra", r#"q\""#];
    rng.shuffle(&mut keys);
    let keys = &keys[..rng.usize(..keys.len())];
    keys.iter().map(|key| format!(r#","{key}":{}"#, rng.choice(values).unwrap())).collect()
}

fn events(rng: &mut Rng, depth: usize) -> String {
    let count = rng.usize(..=depth);
    let event = |_| match rng.bool() {
        true => format!(r#"{{"type":"a","at":1{}}}"#, unknown_members(rng)),
        false => {
            format!(r#"{{"type":"b","inner":{}{}}}"#, events(rng, depth - 1), unknown_members(rng))
        }
    };
    format!("[{}]", Vec::from_iter((0..count).map(event)).join(","))
}

#[test]
fn with_raw_members_a_document_is_written_back_byte_for_byte() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..300 {
        let (events, map, rest) =
            (events(&mut rng, 3), unknown_members(&mut rng), unknown_members(&mut rng));
        let text = format!(r#"{{"id":1,"events":{events},"map":{{"k":0{map}}}{rest}}}"#);
        assert_eq!(accepted!(lossless, &text).into_owned().to_json_string(), text);
    }
}

#[test]
fn serde_needs_no_feature_of_one_format() {
    let it = accepted!(portable, r#"{"wide": 18446744073709551615, "n": 7, "map": {"a": true}}"#);
    assert_eq!(it.wide, i128::from(u64::MAX));
    let value = serde_json::to_value(&it).unwrap();
    assert_eq!(value, serde_json::json!({"wide": u64::MAX, "n": 7, "map": {"a": true}}));
    assert_eq!(portable::Portable::deserialize(&value).unwrap(), it);

    // This format refuses a map or a list whose length is not known in advance.
    let bytes = postcard::to_extend(&it, Vec::new()).unwrap();
    assert!(bytes.ends_with(b"\x01\x01a\x01"), "{bytes:?}");
    postcard::to_extend(&accepted!(settings, "{}"), Vec::new()).unwrap();
    postcard::to_extend(&accepted!(lossless, r#"{"id": 1, "a": [{"b": 2}]}"#), Vec::new()).unwrap();
}

#[test]
fn a_converted_float_is_written_as_a_float_or_refused() {
    use crate::patterns::floats;

    for (text, written) in [("1.0", "1.0"), ("1e2", "100.0"), ("-0.0", "-0.0")] {
        let text = format!(r#"{{"float":{text}}}"#);
        assert_eq!(accepted!(floats, &text).to_json_string(), format!(r#"{{"float":{written}}}"#));
    }
    accepted!(floats, r#"{"narrow": 0.5}"#);
    for text in [r#"{"narrow": 1e300}"#, r#"{"narrow": -4e38}"#] {
        assert!(refused!(floats, text).starts_with("OutOfRange /narrow"));
    }
}
