//! Errors, captures and macros, as a caller sees them.

use jsonm_runtime::{Error, ErrorKind};
use serde_json::{Value, json};

use crate::patterns::{regional, scores, shop::refund, states, strings};

#[test]
fn an_error_says_what_and_where() {
    let text = br#"{"order": 7, "amount": {"cents": "450", "currency": "EUR"}, "skus": []}"#;
    let error = refund::validate_slice(text).unwrap_err();
    assert_eq!(error.to_string(), "/amount/cents: expected an integer");
    assert_eq!(error.kind(), ErrorKind::Mismatch);
    assert_eq!(error.pointer(), "/amount/cents");
    assert_eq!(error.offset(), Some(33));
    assert_eq!(error.expected(), "an integer");

    let from_value = refund::validate(&serde_json::from_slice(text).unwrap()).unwrap_err();
    assert_eq!((from_value.pointer(), from_value.offset()), (error.pointer(), None));
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = error.into();
    assert!(boxed.is::<Error>());
}

#[test]
fn errors_stop_at_a_hundred() {
    for (faults, reported) in [(99, 99), (100, 100), (101, 100), (5000, 100)] {
        let errors = strings::errors(&json!(vec![0; faults]));
        let pointers: Vec<_> = errors.iter().map(Error::pointer).collect();
        assert_eq!(pointers, (0..reported).map(|index| format!("/{index}")).collect::<Vec<_>>());
    }
}

#[test]
fn a_byte_order_mark_is_skipped_and_other_encodings_are_named() {
    let text = "\u{feff}{\"nullable\": 1}";
    assert_eq!(states::from_slice(text.as_bytes()).unwrap().nullable, Some(1));
    for text in [text, &text[3..]] {
        let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let utf32: Vec<_> = text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect();
        for (bytes, name) in [(utf16, "UTF-16"), (utf32, "UTF-32")] {
            let error = states::from_slice(&bytes).unwrap_err();
            assert!(
                error.kind() == ErrorKind::Syntax && error.to_string().contains(name),
                "{error}"
            );
        }
    }
}

#[test]
fn captures_are_values_options_and_lists() {
    let value = json!({"scores": [9, 5, 2]});
    let found = scores::captures(&value).unwrap();
    assert_eq!(found.best, 9);
    assert_eq!(found.rest, [5, 2]);
    assert_eq!(found.note, None);
    assert_eq!(found.to_json(), json!({"Best": 9, "Rest": [5, 2]}));

    assert!(std::ptr::eq(found.best, &value["scores"][0]));
    assert_eq!(scores::captures(&json!({"scores": []})), None);

    let amount = json!({"cents": 1, "currency": "USD"});
    let value = json!({"order": 1, "amount": amount, "reason": "late", "skus": ["TEA-1"]});
    let refund::Captures { reason, sku } = refund::captures(&value).unwrap();
    let found: (Option<&Value>, Vec<&Value>) = (reason, sku);
    assert_eq!(found, (Some(&json!("late")), vec![&json!("TEA-1")]));
}

#[test]
fn macros_are_read_once_or_given() {
    // The build script has cargo set HOME_REGION.
    assert!(regional::is_match_slice(br#"{"region": "north", "blocked": "eve"}"#));
    let from_env = regional::Macros { home_region: Some(json!("north")), blocked_user: None };
    assert_eq!(regional::Macros::from_env(), from_env);

    let mut macros = regional::Macros::from_env();
    macros.blocked_user = Some(json!("eve"));
    assert!(macros.is_match_slice(br#"{"region": "north", "blocked": "ada"}"#));
    assert!(!macros.is_match_slice(br#"{"region": "north", "blocked": "eve"}"#));

    let value = json!({"region": "north", "blocked": "eve"});
    let text = value.to_string();
    let errors = [
        macros.validate(&value).unwrap_err(),
        macros.errors(&value).remove(0),
        macros.from_value(&value).unwrap_err(),
        macros.validate_slice(text.as_bytes()).unwrap_err(),
        macros.from_slice(text.as_bytes()).unwrap_err(),
    ];
    assert_eq!(errors.each_ref().map(Error::pointer), ["/blocked"; 5]);
    assert!(!macros.is_match(&value) && !regional::Macros::default().is_match(&value));
}
