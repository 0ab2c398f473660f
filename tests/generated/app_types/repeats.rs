//! What is returned, and what a `where` is shown, has one member for each key.

use fastrand::Rng;
use jsonm_runtime::{ErrorKind, ToJson, parse_value};
use test_harness::repeats_a_key;

use crate::patterns::forwarded;

#[test]
fn the_last_of_two_raw_members_is_kept() {
    let text = br#"{"open": {"name": "x", "admin": false, "admin": true}}"#;
    let mut open = forwarded::from_slice(text).unwrap().open.unwrap();
    assert_eq!(open.to_json_string(), r#"{"name":"x","admin":true}"#);
    open.extra.remove("admin");
    assert_eq!(open.to_json_string(), r#"{"name":"x"}"#);
}

/// An object of few keys in several spellings. Some are long enough to be indexed.
fn object(rng: &mut Rng) -> String {
    let count = if rng.u8(..8) == 0 { rng.usize(20..60) } else { rng.usize(..5) };
    let members = (0..count).map(|_| {
        let key = match rng.usize(..4 + count / 2) {
            0 | 1 => "admin".to_owned(),
            2 => r"\u0061dmin".to_owned(),
            n => format!("a{n}"),
        };
        format!(r#""{key}":{}"#, rng.usize(..2 + count) == 0)
    });
    format!("{{{}}}", Vec::from_iter(members).join(","))
}

#[test]
fn random_repeats_get_the_answer_of_their_value_or_are_refused() {
    let (mut rng, mut accepted, mut refused) = (Rng::with_seed(1), 0, 0);
    for key in ["open", "checked", "either", "whole", "map", "keyed", "pairs"].repeat(500) {
        let text = format!(r#"{{"{key}":{}}}"#, object(&mut rng));
        let (json, value) = (text.as_bytes(), parse_value(text.as_bytes()).unwrap());
        let (read, built) = (forwarded::from_slice(json), forwarded::from_value(&value));
        assert_eq!(forwarded::is_match_slice(json), read.is_ok(), "{text}");
        assert_eq!(forwarded::errors_slice(json).is_empty(), read.is_ok(), "{text}");
        assert_eq!(forwarded::is_match(&value), built.is_ok(), "{text}");
        let is_repeating = usize::from(repeats_a_key(json, &value));
        match (read, built) {
            (Ok(read), Ok(built)) => {
                let [read, built] = [read, built].map(|it| it.to_json_string().into_bytes());
                let written = parse_value(&read).unwrap();
                assert!(!repeats_a_key(&read, &written), "{text}");
                assert_eq!(written, parse_value(&built).unwrap(), "{text}");
                accepted += is_repeating;
            }
            (Err(error), Ok(_)) => assert_eq!(error.kind(), ErrorKind::DuplicateKey, "{text}"),
            (Err(_), Err(_)) => refused += is_repeating,
            (Ok(_), Err(error)) => panic!("{text} is accepted, but its value gives: {error}"),
        }
    }
    assert!(accepted > 300 && refused > 50, "{accepted} and {refused}");
}
