//! The scanner against `serde_json`, and each back end against the plain walk.

mod documents;
#[cfg(unix)]
mod edges;
mod numbers;

use serde_json::Value;

use super::{
    Backend, byte, narrow,
    path::{Open, open_containers},
    skip, swar,
    sweep::Skip,
    token, walk,
};
use crate::{document::input, error::MAX_DEPTH, json::Keys};

const KEYS: Keys = Keys::new(&["a", "id", "", "é", "name"]);

/// Whether `serde_json` reads `json`. With `arbitrary_precision` it also reads numbers that overflow.
fn is_json(json: &[u8]) -> bool {
    fn is_finite(value: &Value) -> bool {
        match value {
            Value::Number(number) => number.as_f64().is_some(),
            Value::Array(elements) => elements.iter().all(is_finite),
            Value::Object(members) => members.values().all(is_finite),
            _ => true,
        }
    }
    serde_json::from_slice(json).is_ok_and(|value| is_finite(&value))
}

/// Holds every way of skipping `json` to the answer of `serde_json`.
fn assert_agreement(json: &[u8]) {
    let is_valid = is_json(json);
    let shown = String::from_utf8_lossy(json);
    let Ok((_, start)) = input::open(json) else { return assert!(!is_valid, "{shown}") };
    let walked = walk::value_end(json, start, MAX_DEPTH).ok();
    assert_eq!(walked.is_some_and(|end| input::close(json, end).is_ok()), is_valid, "{shown}");
    let open = byte(json, start);
    if open != b'[' && open != b'{' {
        return;
    }
    for cpu in Backend::all() {
        let end = skip::container_end(cpu, json, start, MAX_DEPTH).ok();
        assert_eq!(end, walked, "{cpu:?} {shown}");
        // The blocks must decide alone, or a fault in them would only show as slowness.
        let in_object = open == b'{';
        let blocks = Skip { bytes: json, at: start + 1, depth_left: 20, in_object, goal: () };
        let end = cpu.run(blocks).map(|close| close + 1);
        assert_eq!(end, walk::value_end(json, start, 21).ok(), "{cpu:?} {shown}");
        if in_object {
            assert_stops_at_keys(cpu, json, start, walked);
        }
    }
}

/// Passing members must stop at each key of [`KEYS`], and end where the object does.
fn assert_stops_at_keys(cpu: Backend, json: &[u8], start: usize, end: Option<usize>) {
    let shown = String::from_utf8_lossy(json);
    let stops = |pass: &dyn Fn(usize) -> Option<usize>| {
        let (mut at, mut named) = (token::skip_space(json, start + 1), Vec::new());
        while byte(json, at) != b'}' {
            let value = walk::member_value(json, at).ok()?;
            let key = token::decoded(&shown, at, token::string_end(json, at).ok()?);
            named.extend(KEYS.names.contains(&key.as_str()).then_some(at));
            at = pass(value)?;
        }
        Some((named, at + 1))
    };
    let found = stops(&|at| skip::members_end(cpu, json, at, MAX_DEPTH - 1, &KEYS).ok());
    assert_eq!(found.as_ref().map(|it| it.1), end, "{cpu:?} {shown}");
    if end.is_some() {
        let one_member = |at| {
            let after = token::skip_space(json, walk::value_end(json, at, MAX_DEPTH).ok()?);
            Some(if json[after] == b',' { token::skip_space(json, after + 1) } else { after })
        };
        assert_eq!(found, stops(&one_member), "{cpu:?} {shown}");
    }
}

#[test]
fn random_and_damaged_documents() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        let json = documents::random(&mut rng).into_bytes();
        assert_agreement(&json);
        for _ in 0..4 {
            assert_agreement(&documents::damaged(&mut rng, &json));
        }
    }
}

#[test]
fn every_short_sequence_of_tokens() {
    const TOKENS: [&str; 8] = ["{", "}", "[", "]", ",", ":", "\"a\"", "1"];
    for len in 0..=5 {
        for mut code in 0..TOKENS.len().pow(len) {
            let mut inside = String::new();
            for _ in 0..len {
                inside.push_str(TOKENS[code % TOKENS.len()]);
                code /= TOKENS.len();
            }
            let (open, close) = if inside.starts_with('"') { ('{', '}') } else { ('[', ']') };
            assert_agreement(format!("{open}{inside}{close}").as_bytes());
        }
    }
}

#[test]
fn nesting_ends_where_serde_json_ends_it() {
    for depth in [1, 62, 63, 64, 65, 126, 127, 128, 129, 100_000] {
        assert_agreement(format!("{}{}", "[".repeat(depth), "]".repeat(depth)).as_bytes());
        assert_agreement(format!("{}0{}", "{\"b\":".repeat(depth), "}".repeat(depth)).as_bytes());
    }
}

#[test]
fn narrow_searches_match_a_byte_loop() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let filler = rng.choice(*b" 7x").unwrap();
        let random_byte = |_| if rng.u8(..20) == 0 { rng.u8(..) } else { filler };
        let bytes: Vec<u8> = (0..100).map(random_byte).collect();
        let bytes = &bytes[..rng.usize(..=100)];
        assert_eq!(narrow::is_ascii(bytes), bytes.is_ascii());
        for at in 0..=bytes.len() {
            let rest = &bytes[at..];
            let first = |ends: fn(u8) -> bool| at + rest.iter().take_while(|b| !ends(**b)).count();
            let stop = first(|byte| byte < b' ' || byte == b'"' || byte == b'\\');
            assert_eq!([narrow::string_stop(bytes, at), swar::string_stop(bytes, at)], [stop; 2]);
            let end = first(|byte| !byte.is_ascii_digit());
            assert_eq!([narrow::digits_end(bytes, at), swar::digits_end(bytes, at)], [end; 2]);
            if let Some(chunk) = rest.first_chunk::<32>() {
                let first = [narrow::first_string_stop(chunk), swar::first_string_stop(chunk)];
                assert_eq!(first, [Some(stop - at).filter(|&it| it < 32); 2]);
                let mut stops = (0..32).filter(|&it| !chunk[it].is_ascii_digit());
                let two = stops.next().zip(stops.next());
                assert_eq!([narrow::two_digit_runs(chunk), swar::two_digit_runs(chunk)], [two; 2]);
            }
            let end = first(|byte| byte != b' ');
            assert_eq!([narrow::spaces_end(bytes, at), swar::spaces_end(bytes, at)], [end; 2]);
            if let Some(line) = rest.first_chunk() {
                let len = (end - at).min(32);
                assert_eq!([narrow::leading_spaces(line), swar::leading_spaces(line)], [len; 2]);
            }
            if let Some(chunk) = rest.first_chunk() {
                let has_stop = [narrow::has_string_stop(chunk), swar::has_string_stop(chunk)];
                assert_eq!(has_stop, [stop < at + 16; 2]);
                let len = chunk.iter().take_while(|it: &&u8| it.is_ascii_digit()).count();
                assert_eq!([narrow::leading_digits(chunk), swar::leading_digits(chunk)], [len; 2]);
            }
        }
    }
}

#[test]
fn each_byte_is_classified_in_each_lane_as_the_plain_classifier_does() {
    use super::block::{Bytewise, Classes, Classifier, Task};

    struct Classify<'a>(&'a [u8; 64]);

    impl Task for Classify<'_> {
        type Output = Classes;

        #[inline(always)]
        fn run(self, cpu: impl Classifier) -> Classes {
            cpu.classify(self.0)
        }
    }

    for first in 0..=u8::MAX {
        let block = std::array::from_fn(|lane| first.wrapping_add(lane as u8));
        for cpu in Backend::all() {
            assert_eq!(cpu.run(Classify(&block)), Bytewise.classify(&block), "{cpu:?}");
        }
    }
}

#[test]
fn passing_members_stops_at_no_key_of_an_inner_object() {
    for padding in 0..70 {
        let inner = r#"{"id":[{"a":1},{"\u0061":{}}],"name":2}"#;
        let text = format!(r#"{{"b":{:padding$}{inner},"c":[{inner}],"id":{inner}}}"#, "");
        for cpu in Backend::all() {
            let stop = skip::members_end(cpu, text.as_bytes(), 5 + padding, MAX_DEPTH, &KEYS);
            assert_eq!(stop.ok(), Some(text.len() - inner.len() - 6), "{cpu:?} {text}");
        }
    }
}

#[test]
fn lanes_match_a_byte_loop() {
    for (lane, byte) in (0..16).flat_map(|lane| (0..=u8::MAX).map(move |byte| (lane, byte))) {
        let mut chunk = [b'5'; 16];
        chunk[lane] = byte;
        macro_rules! answers {
            ($lanes:ty) => {{
                let digits = <$lanes>::within(&chunk, &[b'0'; 16], &[b'9'; 16]);
                let or_wide = digits.or(<$lanes>::beyond_ascii(&chunk));
                [digits.or(<$lanes>::splat(false)).all(), or_wide.and(<$lanes>::splat(true)).all()]
            }};
        }
        let wanted = [byte.is_ascii_digit(), byte.is_ascii_digit() || !byte.is_ascii()];
        assert_eq!([answers!(super::Lanes), answers!(swar::Lanes)], [wanted; 2]);
    }
}

#[test]
fn digits_are_joined_as_the_standard_library_joins_them() {
    let mut rng = fastrand::Rng::with_seed(4);
    for len in (1..=16).cycle().take(2000) {
        let byte = |at| if at < 16 - len { rng.u8(..) } else { rng.u8(b'0'..=b'9') };
        let chunk: [u8; 16] = std::array::from_fn(byte);
        let value: u64 = std::str::from_utf8(&chunk[16 - len..]).unwrap().parse().unwrap();
        let joined = [narrow::value_of_last(&chunk, len), swar::value_of_last(&chunk, len)];
        assert_eq!(joined, [value; 2]);
    }
}

#[test]
fn open_containers_match_a_byte_loop() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..300 {
        let json = documents::random(&mut rng).into_bytes();
        let prefix = &json[..rng.usize(..=json.len())];
        let (mut open, mut at) = (Vec::<Open>::new(), 0);
        while let Some(&next) = prefix.get(at) {
            at += 1;
            match (next, open.last_mut()) {
                (b'"', _) => at = token::string_end(&json, at - 1).unwrap(),
                (b'[' | b'{', _) => open.push(Open { is_object: next == b'{', index: 0, item: at }),
                (b']' | b'}', _) => drop(open.pop()),
                (b',', Some(last)) => (last.index, last.item) = (last.index + 1, at),
                _ => {}
            }
        }
        for cpu in Backend::all() {
            assert_eq!(open_containers(cpu, prefix), open, "{cpu:?}");
        }
    }
}

#[test]
fn map_keys_order_as_strings_do() {
    let words = ["", "a", "a\0", "ab", "abc", "abd", "b", "é", "z"];
    for (a, b) in words.iter().flat_map(|a| words.iter().map(move |b| (a, b))) {
        assert_eq!(super::MapKey::new(a).cmp(super::MapKey::new(b)), a.cmp(b));
    }
}
