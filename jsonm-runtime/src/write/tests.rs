//! The writer is held to `serde_json`, byte for byte, and its steps to what they promise.

use std::fmt::{self, Display};

use serde::Serialize;
use serde_json::{Value, json};

use super::{text::*, *};

#[track_caller]
fn agrees(value: &(impl ToJson + Serialize + ?Sized)) {
    let expected = serde_json::to_string(value).unwrap();
    assert_eq!(value.to_json_string(), expected);
    // A full buffer must grow, and keep what it has.
    let mut out = vec![b','];
    value.write_json(&mut out);
    assert_eq!(out, [b",", expected.as_bytes()].concat());
}

#[test]
fn each_character_is_written_rightly_at_each_position() {
    for len in 0..70 {
        let plain: String = ('#'..='[').cycle().take(len).collect();
        agrees(&plain);
        for at in 0..=len {
            for odd in ['"', '\\', '\0', '\n', '\u{1f}', ' ', '!', '\u{7f}', '¢', '\u{2028}'] {
                agrees(&format!("{}{odd}{}", &plain[..at], &plain[at..]));
            }
        }
    }
    agrees(&('\0'..'\u{300}').collect::<String>());
}

#[test]
fn numbers_of_each_length_agree() {
    for power in (0..39).map(|exponent| 10_u128.pow(exponent)) {
        for value in [power - 1, power, power + 1, power / 7] {
            agrees(&(value, value as u64, value as u32, value as u16, value as u8, value as usize));
            let value = -(value as i128);
            agrees(&(value, value as i64, value as i32, value as i16, value as i8, value as isize));
        }
    }
    agrees(&(i64::MIN, i64::MAX, u64::MAX, i128::MIN, u128::MAX, f64::NAN, f32::INFINITY, 0.1_f32));
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let integer = random.u64(..) >> random.u32(..64);
        agrees(&(integer, f64::from_bits(random.u64(..)), random.f64() * 360.0));
    }
}

#[test]
fn containers_agree() {
    agrees(&(true, false, (), None::<u8>, Some(Box::new(1)), Cow::from(","), (1,), [0_u8; 0]));
    agrees(&(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12));
    agrees(&vec![vec![], vec![BTreeSet::from([2, 1])]]);
    agrees(&BTreeMap::from([(Cow::from("\""), HashMap::new()), ("b".into(), [("c", 1)].into())]));
}

#[test]
fn random_values_agree() {
    fn value(random: &mut fastrand::Rng, depth: u32) -> Value {
        let text = |random: &mut fastrand::Rng| -> String {
            (0..random.usize(..40)).map(|_| random.char('\u{1c}'..'\u{a3}')).collect()
        };
        let len = random.usize(..4);
        match random.u32(..if depth == 0 { 5 } else { 9 }) {
            0 => Value::Null,
            1 => json!(random.bool()),
            2 => json!(random.i64(..)),
            3 => json!(random.f64()),
            4 => json!(text(random)),
            5 | 6 => (0..len).map(|_| value(random, depth - 1)).collect(),
            _ => (0..len).map(|_| (text(random), value(random, depth - 1))).collect(),
        }
    }
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        agrees(&value(&mut random, 4));
    }
}

#[test]
fn a_value_of_any_depth_is_written() {
    const DEPTH: usize = 200_000;
    let mut value = (0..DEPTH).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
    let text = value.to_json_string();
    // Dropping it whole would overflow the stack.
    while let Value::Array(mut elements) = value {
        value = elements.remove(0);
    }
    assert!(text == format!("{}null{}", "[".repeat(DEPTH), "]".repeat(DEPTH)));
}

/// What `write` appends to a buffer that is not empty.
fn written(write: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut out = b"[1,".to_vec();
    write(&mut out);
    String::from_utf8(out).unwrap().strip_prefix("[1,").unwrap().to_owned()
}

#[test]
fn whole_numbers_are_integers_unless_they_must_be_floats() {
    let limit = 2_f64.powi(53);
    for (value, as_number, as_float) in [
        (0.0, "0", "0.0"),
        (-0.0, "-0.0", "-0.0"),
        (-30.0, "-30", "-30.0"),
        (0.1, "0.1", "0.1"),
        (1.0, "1", "1.0"),
        (limit / 2.0 - 0.5, "4503599627370495.5", "4503599627370495.5"),
        (limit - 1.0, "9007199254740991", "9007199254740991.0"),
        (limit, "9007199254740992.0", "9007199254740992.0"),
        (-limit, "-9007199254740992.0", "-9007199254740992.0"),
        (1e300, "1e+300", "1e+300"),
        (f64::NAN, "null", "null"),
        (f64::NEG_INFINITY, "null", "null"),
    ] {
        assert_eq!(written(|out| number(out, value)), as_number);
        assert_eq!(written(|out| float(out, value)), as_float);
    }
}

#[test]
fn only_a_number_is_displayed() {
    for text in ["0", "-19.990", "1E+999", "123456789012345678901234567890"] {
        assert_eq!(written(|out| displayed(out, text)), text);
    }
    for text in ["", "NaN", "+1", "01", "1.", ".5", "1e", " 1", "1 ", "1,2", "\"1\"", "true"] {
        assert_eq!(written(|out| displayed(out, text)), "null", "{text}");
    }
}

#[test]
fn a_failure_leaves_no_half_value() {
    struct Failing;

    impl Display for Failing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("1").and(Err(fmt::Error))
        }
    }

    assert_eq!(written(|out| displayed(out, &Failing)), "null");
    assert_eq!(written(|out| serialized(out, &(1, BTreeMap::from([((1, 2), 3)])))), "null");
    assert_eq!(written(|out| serialized(out, &(1, "a"))), r#"[1,"a"]"#);
}
