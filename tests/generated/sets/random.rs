//! Random sets against the interpreter, which is asked pattern by pattern.

use std::{fs, path::Path};

use jsonm_interp::Matcher;
use jsonm_parse::{Language, Loader};
use jsonm_runtime::{Error, ErrorKind};
use serde_json::Value;

use crate::{documents::Documents, sets};

/// A set, whose answers are the indices of its patterns.
struct Compiled {
    name: &'static str,
    classify: fn(&Value) -> Vec<usize>,
    classify_slice: fn(&[u8]) -> Result<Vec<usize>, Error>,
    /// The `is_match_slice` of each pattern.
    alone: &'static [fn(&[u8]) -> bool],
}

macro_rules! compiled {
    ($set:ident: $($pattern:ident)*) => {
        Compiled {
            name: stringify!($set),
            classify: |value| sets::$set::classify(value).iter().map(|it| it as usize).collect(),
            classify_slice: |json| {
                Ok(sets::$set::classify_slice(json)?.iter().map(|it| it as usize).collect())
            },
            alone: &[$(sets::$set::$pattern::is_match_slice),*],
        }
    };
}

const SETS: &[Compiled] = &include!(concat!(env!("OUT_DIR"), "/sets.list.rs"));

/// The interpreter's answer for a value.
type Oracle<'o> = &'o dyn Fn(&Value) -> Vec<usize>;

/// Runs `trial` on each set, `rounds` times for each of its patterns and some more. It tells
/// whether it met the case that it is about, which must not be rare.
fn try_each_set(rounds: usize, trial: impl Fn(&Compiled, &mut Documents, Oracle<'_>) -> bool) {
    let folder = Path::new(env!("OUT_DIR")).join("sets");
    let (mut trials, mut telling) = (0, 0);
    for set in SETS {
        let entries = fs::read_dir(folder.join("random").join(set.name)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        let mut loader = Loader::new();
        let files =
            paths.iter().map(|it| loader.load(it, Language::from_path(it).unwrap()).unwrap());
        let files: Vec<_> = files.collect();
        let program = loader.finish();
        let matchers: Vec<_> = files.iter().map(|&file| Matcher::new(&program, file)).collect();
        let oracle =
            |value: &Value| (0..files.len()).filter(|&it| matchers[it].is_match(value)).collect();

        let samples = fs::read_to_string(folder.join(format!("{}.json", set.name))).unwrap();
        let mut documents = Documents::new(&samples);
        for _ in 0..rounds * (files.len() + 20) {
            trials += 1;
            telling += usize::from(trial(set, &mut documents, &oracle));
        }
    }
    assert!(telling * 10 > trials, "only {telling} of {trials} trials told anything");
}

#[test]
fn values_and_texts_match_what_each_pattern_matches() {
    try_each_set(15, |set, documents, oracle| {
        let value = documents.value();
        let (text, expected) = (documents.text(&value, false), oracle(&value));
        assert_eq!((set.classify)(&value), expected, "{}: {value}", set.name);
        let found = (set.classify_slice)(text.as_bytes());
        assert_eq!(found.as_ref(), Ok(&expected), "{}: {text}", set.name);
        !expected.is_empty()
    });
}

#[test]
fn the_set_of_regexes_has_clues() {
    let code = include_str!(concat!(env!("OUT_DIR"), "/sets.rs"));
    let (_, tables) = code.split_once("mod of_regexes_set").unwrap();
    assert!(tables.split("pub mod").next().unwrap().contains("Clues::new"));
}

/// Holds the answer for a text that may be malformed or repeat a key to that of each pattern's own
/// function, and gives the error if there is one.
fn check_doubtful(set: &Compiled, json: &[u8], oracle: Oracle<'_>) -> Option<ErrorKind> {
    let context = format!("{}: {}", set.name, json.escape_ascii());
    match ((set.classify_slice)(json), test_harness::parse(json)) {
        (Ok(found), Some(value)) => {
            let alone: Vec<_> = (0..set.alone.len()).filter(|&it| set.alone[it](json)).collect();
            assert_eq!(found, alone, "{context}");
            let of_value = oracle(&value);
            assert!(found.iter().all(|pattern| of_value.contains(pattern)), "{context}");
            None
        }
        (Ok(_), None) => panic!("{context} was accepted, but is not JSON"),
        (Err(error), parsed) => {
            let is_syntax = error.kind() == ErrorKind::Syntax && parsed.is_none();
            assert!(is_syntax || error.kind() == ErrorKind::DuplicateKey, "{context}: {error}");
            Some(error.kind())
        }
    }
}

#[test]
fn a_malformed_text_is_an_error() {
    try_each_set(10, |set, documents, oracle| {
        let value = documents.value();
        let text = documents.text(&value, false);
        check_doubtful(set, &documents.damaged(text), oracle) == Some(ErrorKind::Syntax)
    });
}

#[test]
fn a_repeated_key_is_an_error_or_changes_no_answer() {
    try_each_set(10, |set, documents, oracle| {
        let value = documents.value();
        let text = documents.text(&value, true);
        check_doubtful(set, text.as_bytes(), oracle) == Some(ErrorKind::DuplicateKey)
    });
}
