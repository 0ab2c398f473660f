//! `Serialize`, and the `Deserialize` that validates.

use serde_json::json;

use crate::{
    patterns::{
        containers,
        shop::{common, order},
        states,
    },
    types::ORDER,
};

#[test]
fn serialize_writes_literals_back_and_leaves_out_what_was_not_stored() {
    let order = order::from_slice(ORDER).unwrap();
    let text = serde_json::to_string(&order).unwrap();
    assert_eq!(
        text,
        r#"{"version":2,"orderId":7,"customer":"Ada","status":"on-hold","lines":[{"sku":"TEA-1","price":{"cents":450,"currency":"EUR"}}]}"#
    );
    assert_eq!(order::from_slice(text.as_bytes()).unwrap(), order);
}

#[test]
fn runs_are_written_flat_and_absence_stays_absence() {
    let value = json!({"runs": ["a", true, 1, 2], "command": ["move", 1, 2], "headers": {"host": "h", "x-a": ""}});
    assert_eq!(json!(containers::from_value(&value).unwrap()), value);
    for value in [json!({"nullable": null}), json!({"nullable": 1, "both": null, "flag": true})] {
        assert_eq!(json!(states::from_value(&value).unwrap()), value);
    }
}

#[test]
fn deserialize_validates_each_struct_and_enum() {
    let order: order::Order<'static> = serde_json::from_reader(ORDER).unwrap();
    assert_eq!(order, order::from_slice(ORDER).unwrap());

    let refusal = |text| serde_json::from_str::<Vec<common::Money>>(text).unwrap_err().to_string();
    let wrong = refusal(r#"[{"cents": 1, "currency": "GBP"}]"#);
    assert!(wrong.starts_with(r#"/currency: expected "EUR" or "USD""#), "{wrong}");
    let repeated = refusal(r#"[{"cents": 1, "cents": 2, "currency": "EUR"}]"#);
    assert!(repeated.starts_with("repeated key"), "{repeated}");
    assert!(serde_json::from_value::<order::Status>(json!("lost")).is_err());
}
