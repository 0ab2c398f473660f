//! Validators without types: of patterns, a schema, a selector and a set, and for C.

mod generated;

use generated::{alarms, pair, reading, region};
use serde_json::json;

const DOCUMENTS: &str = include_str!("documents.jsonl");

#[test]
fn validators_give_the_same_answers() {
    let answers =
        |test: fn(&[u8]) -> bool| Vec::from_iter(DOCUMENTS.lines().map(|it| test(it.as_bytes())));
    assert_eq!(answers(reading::is_match_slice), [true, false, false, false]);
    assert_eq!(answers(|json| reading::errors_slice(json).is_empty()), [true, false, false, false]);
    let is_hot = |json: &[u8]| {
        alarms::classify_slice(json).is_ok_and(|it| it.contains(alarms::Pattern::Hot))
    };
    assert_eq!(answers(is_hot), [true, false, false, false]);
    check_selector!(large, "large.jsonselect", parse_jsonselect);

    let value = json!({"sensor": "aa", "values": [1]});
    assert_eq!(reading::captures(&value).unwrap().name, "aa");
    assert!(region::Macros { frozen_region: Some(json!(1)) }.is_match(&json!({"region": 1})));
    assert_eq!([json!([1, "a"]), json!([1, "a", 2])].map(|it| pair::is_match(&it)), [true, false]);
}
