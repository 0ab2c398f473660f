//! The forms that need no Rust of the application's.

use jsonm_runtime::{ErrorKind, FromJson, ToJson};

use crate::patterns::{distinct, extended, named, numbers, settings, sized};

#[test]
fn a_sized_integer_has_its_type_and_its_range() {
    let text =
        r#"{"u8": 255, "u16": 1, "u32": 2, "u64": 3, "i8": -128, "i16": 4, "i32": 5, "i64": 6}"#;
    let it = accepted!(numbers, text);
    assert_eq!(
        (it.u8, it.u16, it.u32, it.u64),
        (Some(255_u8), Some(1_u16), Some(2_u32), Some(3_u64))
    );
    assert_eq!(
        (it.i8, it.i16, it.i32, it.i64),
        (Some(-128_i8), Some(4_i16), Some(5_i32), Some(6_i64))
    );
    for bits in [8, 16, 32, 64] {
        let half = 1_i128 << (bits - 1);
        for (key, min, max) in
            [(format!("u{bits}"), 0, 2 * half - 1), (format!("i{bits}"), -half, half - 1)]
        {
            let text = |number: &dyn std::fmt::Display| format!(r#"{{"{key}":{number}}}"#);
            for end in [min, max] {
                assert_eq!(accepted!(numbers, &text(&end)).to_json_string(), text(&end));
            }
            for outside in [text(&(min - 1)), text(&(max + 1)), text(&"1.0")] {
                assert!(refused!(numbers, &outside).starts_with(&format!("Mismatch /{key}:")));
            }
        }
    }
}

#[test]
fn a_whole_number_may_be_spelled_in_any_way() {
    for (spelling, value) in [
        ("30", 30),
        ("30.0", 30),
        ("3e1", 30),
        ("-0", 0),
        ("-300E-1", -30),
        ("9223372036854775807", i64::MAX),
        ("-9223372036854775808", i64::MIN),
    ] {
        assert_eq!(accepted!(numbers, &format!(r#"{{"whole": {spelling}}}"#)).whole, Some(value));
    }
    for spelling in ["30.5", "1e-1", "9223372036854775808", "1e19", "-1e19", "\"30\""] {
        let fault = refused!(numbers, &format!(r#"{{"whole": {spelling}}}"#));
        assert!(fault.starts_with("Mismatch /whole:"), "{fault}");
    }
}

#[test]
fn multiples_are_decimal() {
    for cents in ["19.99", "0.07", "-0.0", "7", "1999e-2", "1e300", "0.290"] {
        accepted!(numbers, &format!(r#"{{"cents": {cents}, "fives": -15}}"#));
    }
    for text in [r#"{"cents": 19.991}"#, r#"{"cents": 1e-3}"#, r#"{"fives": 16}"#] {
        assert!(refused!(numbers, text).contains("multiple"), "{text}");
    }
}

#[test]
fn unique_compares_numbers_by_value_and_objects_in_any_order() {
    accepted!(
        distinct,
        r#"[1, "1", [1], true, null, {}, [], 9007199254740993, 9007199254740992.0]"#
    );
    for text in [
        "[1, 2, 1.0]",
        "[0, -0.0]",
        r#"["a", "\u0061"]"#,
        r#"[{"a": 1, "b": [2]}, {"b": [2e0], "a": 1}]"#,
    ] {
        assert!(refused!(distinct, text).starts_with("Mismatch"), "{text}");
    }
}

/// Comparing every pair would take five billion steps.
#[test]
fn unique_takes_100_000_elements() {
    let elements: String = (0..100_000).map(|n| format!(r#"{{"n":{n}}},"#)).collect();
    for (last, is_unique) in [(r#"{"n":-1}"#, true), (r#"{"n":5e4}"#, false)] {
        let text = format!("[{elements}{last}]");
        assert_eq!(distinct::is_match_slice(text.as_bytes()), is_unique);
        assert_eq!(distinct::is_match(&crate::parse_value(text.as_bytes()).unwrap()), is_unique);
    }
}

#[test]
fn a_size_counts_all_members() {
    accepted!(sized, r#"{"a": 1}"#);
    accepted!(sized, r#"{"b": "", "c": ""}"#);
    for text in ["{}", r#"{"a": 1, "b": "", "c": ""}"#] {
        assert!(refused!(sized, text).starts_with("Mismatch expected"), "{text}");
    }
}

#[test]
fn a_default_fills_in_for_an_absent_key() {
    let expected = settings::Settings {
        name: "né\n".into(),
        level: settings::Level::High,
        retry: settings::Retry { times: 1, pause: 0.5 },
        limit: None,
        ports: vec![80, 443],
        fee: "0.10".parse().unwrap(),
        extension: jsonm_runtime::Raw::new("[1.50]").unwrap(),
        note: None,
    };
    assert_eq!(accepted!(settings, "{}"), expected);
    assert_eq!(settings::Settings::default(), expected);
    assert_eq!(settings::Settings::default().fee.to_string(), "0.10");

    let given = accepted!(settings, r#"{"retry": {}, "limit": 5, "ports": [], "name": ""}"#);
    assert_eq!((given.retry, given.limit, given.ports.len()), (Default::default(), Some(5), 0));
    assert!(refused!(settings, r#"{"name": null}"#).starts_with("Mismatch /name:"));
}

#[test]
fn a_spread_gives_one_flat_struct_in_which_the_later_member_wins() {
    let expected = extended::Extended {
        name: "a".into(),
        size: 2,
        count: 1,
        extra: [("on".into(), true)].into(),
    };
    assert_eq!(accepted!(extended, r#"{"name": "a", "size": 2, "on": true}"#), expected);
    assert!(refused!(extended, r#"{"name": 1, "size": 2}"#).starts_with("Mismatch /name:"));
    assert!(refused!(extended, r#"{"name": "", "size": 2, "on": 1}"#).starts_with("Mismatch /on:"));
}

#[test]
fn fields_and_variants_take_the_names_that_they_are_given() {
    let it = accepted!(named, r#"{"@": "UTC-1", "id": "a", "step": {"op": "+", "by": 2}, "x": 3}"#);
    assert_eq!((it.r#type, it.userID), (named::Zone::West, named::Id::Slug("a".into())));
    assert!(matches!(it.step, named::Move::Up(up) if up.by == 2));
    assert_eq!(it.counts["x"], 3);
    assert_eq!([named::Zone::East.as_str(), named::Zone::Local.as_str()], ["UTC+1", "local"]);
}

#[test]
fn errors_of_a_text_have_offsets_and_keys() {
    let text = r#"{"size": "big", "on": 1}"#;
    let errors = extended::errors_slice(text.as_bytes());
    let mut found: Vec<_> = errors.iter().map(|it| (it.pointer(), it.kind(), it.key())).collect();
    found.sort_by_key(|(pointer, ..)| *pointer);
    let mismatch = |pointer| (pointer, ErrorKind::Mismatch, None);
    assert_eq!(
        found,
        [("", ErrorKind::MissingKey, Some("name")), mismatch("/on"), mismatch("/size")]
    );
    let size = errors.iter().find(|it| it.pointer() == "/size").unwrap();
    assert_eq!(size.offset(), text.find("\"big"));
    let expected = serde_json::json!(
        {"pointer": "/size", "kind": "Mismatch", "message": "expected an integer of at least 0"}
    );
    assert_eq!(serde_json::to_value(size).unwrap(), expected);

    assert_eq!(numbers::errors_slice(br#"{"a/b": 1}"#)[0].key(), Some("a/b"));
    let malformed = numbers::errors_slice(br#"{"u8": 1,"#);
    assert!(matches!(&malformed[..], [only] if only.kind() == ErrorKind::Syntax));
}

#[test]
fn generic_code_reads_a_root_that_outlives_its_text() {
    fn read<T: FromJson>(text: &str) -> Result<T, usize> {
        let json = text.as_bytes().to_vec();
        T::from_json(&json).map_err(|_| T::json_errors(&json).len())
    }
    let it: extended::Extended<'static> = read(r#"{"name": "a", "size": 2}"#).unwrap();
    assert_eq!(it.name, "a");
    assert_eq!(read::<numbers::Numbers>(r#"{"u8": -1, "i8": 200}"#), Err(2));
}
