//! `owned`, `derive`, `format_type` and `replace`.

use std::{collections::BTreeMap, hash::Hash};

use crate::{app::Money, with_options::invoice};

const INVOICE: &str = r#"{
  "id": "67e55044-10b1-426f-9247-bb680e5fe0c8",
  "due": "2025-03-01",
  "reference": "67e55044-10b1-426f-9247-bb680e5fe0c8",
  "lines": [{ "sku": "TEA-1", "price": { "cents": 450, "currency": "EUR" } }],
  "labels": { "a": "b" },
  "attachment": [1],
  "other": 2
}"#;

#[test]
fn owned_types_borrow_nothing() {
    let it: invoice::Invoice = invoice::from_slice(&Vec::from(INVOICE)).unwrap();
    assert_eq!(it, accepted!(invoice, INVOICE));
    assert_eq!(it.labels, Some(BTreeMap::from([(String::from("a"), String::from("b"))])));
    assert_eq!((it.attachment.unwrap().as_str(), it.extra["other"].as_str()), ("[1]", "2"));
}

#[test]
fn a_format_has_its_type_unless_the_pattern_gives_another() {
    let it = accepted!(invoice, INVOICE);
    assert_eq!(it.due, Some(Some(jiff::civil::date(2025, 3, 1))));
    assert_eq!(it.reference, Some(uuid::Uuid::to_string(&it.id)));
}

#[test]
fn a_replaced_def_is_checked_and_then_converted() {
    let price = Money { cents: 450, currency: "EUR".into() };
    assert_eq!(accepted!(invoice, INVOICE).lines, [invoice::Line { sku: "TEA-1".into(), price }]);
    let fault = |old, new| refused!(invoice, &INVOICE.replace(old, new));
    assert!(fault("EUR", "euro").starts_with("Mismatch /lines/0/price/currency:"));
    assert!(fault("450", "4500000000").starts_with("Custom /lines/0/price:"));
}

/// That the others are left off `Weight` and `Line` is shown by their compiling.
#[test]
fn each_type_gets_the_derives_that_it_can_have() {
    fn least<T: Ord + Hash + Copy + Default>(other: T) -> T {
        T::default().min(other)
    }
    fn is_sorted<T: Ord + Hash>(items: &[T]) -> bool {
        items.is_sorted()
    }
    assert_eq!(least(invoice::Cell { row: 1, column: 0 }), invoice::Cell { row: 0, column: 0 });
    assert!(invoice::Weight::default() < invoice::Weight { kilos: 0.5 });
    assert!(is_sorted(&accepted!(invoice, INVOICE).lines));
}
