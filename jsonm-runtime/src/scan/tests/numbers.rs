//! Each quick way to read a number, against `serde_json`.

use crate::{
    json::Number,
    scan::{
        Padded,
        number::{self, Plain},
    },
};

fn assert_read_as_by_serde_json(text: &str) {
    let expected = serde_json::from_str(text).ok().and_then(|number| Number::of(&number));
    // `Debug` tells 0.0 from -0.0, and prints every other float in full.
    let same =
        |found: Number| assert_eq!(format!("{:?}", Some(found)), format!("{expected:?}"), "{text}");
    let spaces = format!(",{:36}", "");
    for (before, after) in [("", ""), ("[12345678901234567,", &spaces)] {
        let bytes = format!("{before}{text}{after}").into_bytes();
        let (at, end) = (before.len(), before.len() + text.len());
        let whole = |(found, its_end)| (its_end == end).then_some(found);
        let exact = number::exact(&bytes, at).ok().and_then(whole);
        assert_eq!(exact.inspect(|&found| same(found)).is_some(), expected.is_some(), "{text}");
        assert_eq!(number::end(&bytes, at).ok() == Some(end), expected.is_some(), "{text}");
        number::short(&bytes, at).and_then(whole).map(same);
        let ahead = *Padded::new(std::str::from_utf8(&bytes).unwrap()).ahead(at);
        for is_signed in [false, true] {
            let integer =
                number::short_integer(&ahead, &bytes, at, is_signed).filter(|it| it.1 == end);
            integer.inspect(|it| same(Number::Integer(it.0)));
            if number::short_integer_len(&ahead, is_signed) == Some(text.len()) {
                let fits = |n: i128| n.abs() < 10_i128.pow(18) && (is_signed || n >= 0);
                assert!(matches!(expected, Some(Number::Integer(n)) if fits(n)), "{text}");
            }
        }
        let plain = Plain::starting(&ahead, &bytes, at);
        if let Some(plain) = plain.filter(|it| it.end == end && it.has_fraction()) {
            let unit = plain.unit();
            let within = |float| (unit as f64..=(unit + 1) as f64).contains(&float);
            assert!(matches!(expected, Some(Number::Float(float)) if within(float)), "{text}");
        }
    }
}

#[test]
fn edge_cases() {
    let cases = "0 -0 0.0 -0.0 00 01 -01 1. .1 -.1 1e 1e+ 1e1 1E-1 - +1 1.e1 0e0 1e308 1e309 -1e309 \
        1e-400 1e99 1e+99 1e999 1e+999 -e -.5 --1 x1 e1 0e999999999999 4.9e-324 2.2250738585072011e-308 9007199254740993.0 9007199254740992.5 \
        9223372036854775807 9223372036854775808 -9223372036854775808 -9223372036854775809 \
        18446744073709551615 18446744073709551616 99999999999999999999 0.1 0.3 0.5 1.0000000000000002 \
        0.9999999999999999999 0.00000000000000000001 1.7976931348623158e308 1.7976931348623159e308";
    cases.split_whitespace().for_each(assert_read_as_by_serde_json);
    for len in [17, 18, 19, 20, 30, 31, 32, 200, 210, 308, 309, 310, 5000] {
        let (nines, zeros) = ("9".repeat(len), "0".repeat(len));
        let cases = format!("{nines} 1{zeros} {nines}.5 {nines}e99 0.{zeros}1e{len}");
        cases.split(' ').for_each(assert_read_as_by_serde_json);
    }
}

#[test]
fn random_decimals() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..20_000 {
        let mut text: String = (0..rng.usize(1..22)).map(|_| rng.digit(10)).collect();
        if rng.u8(..4) > 0 {
            text.insert(rng.usize(1..=text.len()), '.');
        }
        assert_read_as_by_serde_json(&format!("{}{text}", rng.choice(["", "-"]).unwrap()));
    }
}

#[test]
fn decimals_near_a_tie_between_two_floats() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..5_000 {
        // Odd multiples of 2^-places with 54 significant bits lie halfway between two floats.
        let places = rng.u32(1..4);
        let tie = u128::from(rng.u64(1 << 53..1 << 54) | 1) * 5_u128.pow(places);
        for digits in [tie - 1, tie, tie + 1] {
            let scale = 10_u128.pow(places);
            let text = format!("{}.{:02$}", digits / scale, digits % scale, places as usize);
            assert_read_as_by_serde_json(&text);
        }
    }
}
