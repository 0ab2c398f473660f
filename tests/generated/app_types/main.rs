//! Generated types that hold the application's own.

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/app_types.rs"));
}

#[test]
fn a_format_is_a_string_unless_a_type_is_given() {
    let plain = patterns::plain::from_slice(br#"{"id": "00000000-0000-0000-0000-000000000000"}"#);
    assert_eq!(plain.unwrap().id.parse(), Ok(uuid::Uuid::nil()));
}
