//! Random selectors on random documents: sound ones, ones with repeated keys, and damaged ones.

use fastrand::Rng;
use jsonm_runtime::ErrorKind;
use serde_json::Value;

use crate::{
    compiled::{ALL, Compiled, Document, Origin, keeps_order},
    edits,
};

/// Each key, in the ways to spell it.
const KEYS: [&[&str]; 10] = [
    &["a", "a", r"\u0061"],
    &["b"],
    &["ab", "ab", r"a\u0062"],
    &["_key"],
    &["c"],
    &[""],
    &[r"'\\\n", r"\u0027\\\u000a"],
    &["é/~", r"\u00e9\/~"],
    &[r#"a\":{"#],
    &["a key so long that it cannot lie within one block of the scanner's text"],
];

const SCALARS: [&str; 16] = [
    "0",
    "-0",
    "1",
    "1",
    "1.0",
    "2",
    "20e-1",
    "-1.5",
    "true",
    "false",
    "null",
    r#""""#,
    r#""a""#,
    r#""\u0061b""#,
    r#""b""#,
    r#""\"a\":[{\\""#,
];

struct Writer {
    random: Rng,
    repeats_keys: bool,
    text: String,
}

impl Writer {
    fn token(&mut self, token: &str) {
        match self.random.u8(..24) {
            0..3 => self.text.push(' '),
            3 => self.text += &format!("\n{:1$}", "", self.random.usize(..70)),
            _ => {}
        }
        self.text += token;
    }

    fn value(&mut self, depth: usize) {
        let kind = self.random.usize(..2 * depth + 2);
        if kind < 2 {
            let scalar = self.random.choice(SCALARS).unwrap();
            return self.token(scalar);
        }
        let is_object = self.random.u8(..5) < 3;
        // The keys that selectors name come first, and are the likeliest.
        let mut keys: Vec<_> =
            (0..KEYS.len()).filter(|&key| self.random.usize(..key * key + 4) < 3).collect();
        if self.repeats_keys && self.random.u8(..6) == 0 {
            keys.extend(self.random.choice(&keys).copied());
        }
        self.random.shuffle(&mut keys);
        self.token(if is_object { "{" } else { "[" });
        for (index, key) in keys.into_iter().enumerate() {
            self.token(if index > 0 { "," } else { "" });
            if is_object {
                let key = self.random.choice(KEYS[key]).unwrap();
                self.token(&format!("\"{key}\""));
                self.token(":");
            }
            self.value(depth - 1);
        }
        self.token(if is_object { "}" } else { "]" });
    }
}

fn texts(count: u64, repeats_keys: bool) -> impl Iterator<Item = String> {
    (0..count).map(move |seed| {
        let mut writer = Writer { random: Rng::with_seed(seed), repeats_keys, text: String::new() };
        writer.value(2 + seed as usize % 4);
        writer.text
    })
}

fn selectors() -> impl Iterator<Item = &'static Compiled> {
    ALL.iter().filter(|selector| selector.origin == Origin::Random)
}

#[test]
fn all_give_one_answer() {
    let (mut runs, mut fruitful) = (0, 0);
    for text in texts(120, false) {
        let document = Document::new(&text);
        for selector in selectors() {
            runs += 1;
            fruitful += usize::from(!selector.agreed(&document).is_empty());
        }
    }
    assert!(fruitful * 5 > runs, "only {fruitful} of {runs} runs select anything");
}

#[test]
fn all_make_the_same_edits() {
    for text in texts(60, false) {
        let document = Document::new(&text);
        selectors().for_each(|selector| edits::agree(selector, &document));
    }
}

/// `select_slice` refuses what `serde_json` refuses. Otherwise it refuses a repeated key, or gives
/// what `select` gives. Tells how many selectors refused a repeated key.
fn check_against_serde_json(json: &[u8]) -> usize {
    let value = serde_json::from_slice::<Value>(json);
    let refuses_key = |selector: &&Compiled| {
        let context = format!("{selector} on {}", String::from_utf8_lossy(json));
        let slices = (selector.select_slice)(json);
        let replaced = (selector.replace_slice)(json, &Value::Null);
        let message = jsonm_runtime::Error::to_string;
        assert_eq!(replaced.as_ref().err().map(message), slices.as_ref().err().map(message));
        match (slices, &value) {
            (Ok(slices), Ok(value)) => {
                let parse = |slice| serde_json::from_str::<Value>(slice).expect(&context);
                let found: Vec<_> = slices.into_iter().map(parse).collect();
                // The order of the keys decides that of the results, and what a filter compares.
                if keeps_order() {
                    assert_eq!(Vec::from_iter(&found), (selector.select)(value), "{context}");
                }
                false
            }
            (Ok(_), Err(_)) => panic!("accepted: {context}"),
            (Err(error), Ok(value)) => {
                assert_eq!(error.kind(), ErrorKind::DuplicateKey, "{context}");
                let written = json.iter().filter(|&&byte| byte == b':').count();
                assert!(written > value.to_string().matches(':').count(), "{context}");
                true
            }
            (Err(_), Err(_)) => false,
        }
    };
    selectors().filter(refuses_key).count()
}

#[test]
fn a_repeated_key_never_changes_the_answer() {
    let refusals: usize =
        texts(200, true).map(|text| check_against_serde_json(text.as_bytes())).sum();
    assert!(refusals > 1000, "only {refusals} refusals");
}

#[test]
fn damage_is_refused_wherever_it_is() {
    let mut random = Rng::with_seed(3);
    for text in texts(400, false) {
        let mut json = text.into_bytes();
        let (at, byte) =
            (random.usize(..json.len()), *random.choice(b"{}[]:,\"\\\n0e-x\xC3").unwrap());
        match random.u8(..8) {
            0 => json.truncate(at),
            1..3 => drop(json.remove(at)),
            3..5 => json.insert(at + 1, byte),
            _ => json[at] = byte,
        }
        check_against_serde_json(&json);
    }
}
