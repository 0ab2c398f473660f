//! Holds frozen modules to what today's interpreter makes of the files that they came from.
//!
//! The macros are for a folder's `tests.rs`, and use its `generated` and `DOCUMENTS`. They call only
//! functions that every release has generated, and compare answers rather than the wording of errors.

use std::path::Path;

use jsonm_parse::{
    pattern::{FileId, Program},
    Language,
};
use serde_json::Value;
use test_harness::{parse, repeats_a_key};

/// Each line of `documents`, with its value unless it is malformed or repeats a key.
pub fn read(documents: &str) -> impl Iterator<Item = (&[u8], Option<Value>)> {
    let lines = documents.lines().map(str::as_bytes);
    lines.map(|json| (json, parse(json).filter(|value| !repeats_a_key(json, value))))
}

/// The lines of `documents` that have one meaning, as texts and as values.
pub fn sound(documents: &str) -> impl Iterator<Item = (&[u8], Value)> {
    read(documents).filter_map(|(json, value)| Some((json, value?)))
}

pub fn load(file: impl AsRef<Path>, source: &str) -> (Program, FileId) {
    test_harness::load(Language::from_path(file.as_ref()).unwrap(), source).unwrap()
}

/// Checks every function of a pattern, and those that `serde` or `captures` after it stand for.
macro_rules! check_pattern {
    ($module:ident, $file:literal $(, $more:ident)*) => {{
        use generated::$module as module;
        let (program, file) = crate::checks::load($file, include_str!(concat!("patterns/", $file)));
        let (matcher, mut matches) = (jsonm_interp::Matcher::new(&program, file), 0);
        for (json, value) in crate::checks::read(DOCUMENTS) {
            let place = format!("{} on {}", $file, json.escape_ascii());
            let is_match = value.as_ref().is_some_and(|value| matcher.is_match(value));
            assert_eq!(module::is_match_slice(json), is_match, "{place}");
            let (refusal, typed) = (module::validate_slice(json).err(), module::from_slice(json));
            assert_eq!(refusal.is_none(), is_match, "{place}");
            assert_eq!(typed.as_ref().err(), refusal.as_ref(), "{place}");
            let Some(value) = &value else { continue };
            assert_eq!(module::is_match(value), is_match, "{place}");
            assert_eq!(module::validate(value).is_ok(), is_match, "{place}");
            assert_eq!(module::errors(value).is_empty(), is_match, "{place}");
            assert_eq!(module::from_value(value).ok(), typed.clone().ok(), "{place}");
            $(check_more!($more, module, matcher, value, typed, place);)*
            matches += usize::from(is_match);
        }
        assert!(matches > 0, "no document matches {}", $file);
    }};
}

macro_rules! check_more {
    (serde, $module:ident, $matcher:ident, $value:ident, $typed:ident, $place:ident) => {
        if let Ok(typed) = &$typed {
            let written = serde_json::to_vec(typed).unwrap();
            assert_eq!($module::from_slice(&written).as_ref(), Ok(typed), "{}", $place);
        }
        let deserialized = serde_json::from_value($value.clone()).ok();
        assert_eq!($typed.clone().ok(), deserialized, "{}", $place);
    };
    (captures, $module:ident, $matcher:ident, $value:ident, $typed:ident, $place:ident) => {
        let captures = $module::captures($value).map(|captures| captures.to_json());
        assert_eq!(captures, $matcher.captures($value), "{}", $place);
    };
}

macro_rules! check_selector {
    ($module:ident, $file:literal, $parse:ident) => {{
        use generated::$module as module;
        let source = jsonm_parse::Source::new($file, include_str!(concat!("patterns/", $file)));
        let (selector, mut found) = (jsonm_parse::selector::$parse(&source).unwrap(), 0);
        for (json, value) in crate::checks::sound(DOCUMENTS) {
            let located = jsonm_interp::locate(&selector, &value);
            let nodes: Vec<_> = located.iter().map(|it| it.1).collect();
            assert_eq!(module::locate(&value), located, $file);
            assert_eq!(module::select(&value), nodes, $file);
            assert_eq!(module::first(&value), nodes.first().copied(), $file);
            assert_eq!(module::select_slice(json).unwrap().len(), nodes.len(), $file);
            found += nodes.len();
        }
        assert!(found > 0, $file);
    }};
}
