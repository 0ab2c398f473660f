//! Holds the stored code to what today's interpreter makes of the stored patterns.

use std::{fs, path::Path};

use jsonm_interp::Matcher;
use jsonm_parse::{
    selector::{parse_jsonmatch, parse_jsonselect},
    Language, Source,
};
use serde_json::Value;
use test_harness::{compiled, load, parse, repeats_a_key, Compiled, Trial};

#[path = "release-0.1.0/generated.rs"]
mod generated;

const DOCUMENTS: &str = include_str!("release-0.1.0/documents.jsonl");

/// The documents that have one meaning, as texts and as values.
fn sound_documents() -> impl Iterator<Item = (&'static [u8], Value)> {
    let parsed = DOCUMENTS.lines().map(str::as_bytes).filter_map(|json| Some((json, parse(json)?)));
    parsed.filter(|(json, value)| !repeats_a_key(json, value))
}

#[test]
fn patterns_give_the_same_answers() {
    macro_rules! stored {
        ($file:literal, $($module:tt)*) => {
            Compiled { source: include_str!(concat!("release-0.1.0/patterns/", $file)), ..compiled!($($module)*) }
        };
    }
    for pattern in [
        stored!("captured.jsonm", captured, Jsonm, "", with_serde, captures),
        stored!("containers.jsonm", containers, Jsonm, "", with_serde),
        stored!("dealt.rejson", dealt, Rejson, "", with_serde, captures),
        stored!("grouped.jspec", grouped, Jspec, "", with_serde),
        stored!("scalars.jsonm", scalars, Jsonm, "", with_serde),
    ] {
        let matches = Trial::with(&pattern, |trial| {
            let outcomes = DOCUMENTS.lines().map(|json| trial.run(json.as_bytes()).unwrap());
            outcomes.filter(|outcome| outcome.refusal.is_none()).count()
        });
        assert!(matches > 0, "no document matches {}", pattern.source);
    }
}

#[test]
fn selectors_find_the_same_nodes() {
    macro_rules! check {
        ($module:ident, $file:literal, $parse:ident) => {
            let source =
                Source::new($file, include_str!(concat!("release-0.1.0/patterns/", $file)));
            let (selector, mut found) = ($parse(&source).unwrap(), 0);
            for (json, value) in sound_documents() {
                let located = jsonm_interp::locate(&selector, &value);
                let nodes: Vec<_> = located.iter().map(|it| it.1).collect();
                assert_eq!(generated::$module::locate(&value), located, $file);
                assert_eq!(generated::$module::select(&value), nodes, $file);
                assert_eq!(generated::$module::first(&value), nodes.first().copied(), $file);
                assert_eq!(
                    generated::$module::select_slice(json).unwrap().len(),
                    nodes.len(),
                    $file
                );
                found += nodes.len();
            }
            assert!(found > 0, $file);
        };
    }
    check!(below, "below.jsonmatch", parse_jsonmatch);
    check!(filter, "filter.jsonmatch", parse_jsonmatch);
    check!(path, "path.jsonmatch", parse_jsonmatch);
    check!(walks, "walks.jsonmatch", parse_jsonmatch);
    check!(group, "group.jsonselect", parse_jsonselect);
    check!(rooted, "rooted.jsonselect", parse_jsonselect);
    check!(toward, "toward.jsonselect", parse_jsonselect);
}

#[test]
fn the_set_gives_the_same_answers() {
    use generated::events::{classify, classify_slice, Pattern};
    let mut matches = 0;
    for entry in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("frozen/release-0.1.0/events"))
            .unwrap()
    {
        let path = entry.unwrap().path();
        let (name, extension) = (path.file_stem().unwrap(), path.extension().unwrap());
        let &pattern = Pattern::ALL.iter().find(|pattern| name == pattern.name()).unwrap();
        let language = Language::from_name(extension.to_str().unwrap()).unwrap();
        let (program, file) = load(language, &fs::read_to_string(&path).unwrap()).unwrap();
        for (json, value) in sound_documents() {
            let is_match = Matcher::new(&program, file).is_match(&value);
            assert_eq!(classify(&value).contains(pattern), is_match, "{name:?} {value}");
            assert_eq!(
                classify_slice(json).unwrap().contains(pattern),
                is_match,
                "{name:?} {value}"
            );
            matches += usize::from(is_match);
        }
    }
    assert_eq!(matches, 4);
}
