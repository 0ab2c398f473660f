//! Patterns, selectors and a set that use nearly all of the first release's `v1`.

mod generated;

use std::{fs, path::Path};

use jsonm_interp::Matcher;

use crate::checks::{load, sound};

const DOCUMENTS: &str = include_str!("documents.jsonl");

#[test]
fn patterns_give_the_same_answers() {
    check_pattern!(captured, "captured.jsonm", serde, captures);
    check_pattern!(containers, "containers.jsonm", serde);
    check_pattern!(dealt, "dealt.rejson", serde, captures);
    check_pattern!(grouped, "grouped.jspec", serde);
    check_pattern!(scalars, "scalars.jsonm", serde);
}

#[test]
fn selectors_find_the_same_nodes() {
    check_selector!(below, "below.jsonmatch", parse_jsonmatch);
    check_selector!(filter, "filter.jsonmatch", parse_jsonmatch);
    check_selector!(path, "path.jsonmatch", parse_jsonmatch);
    check_selector!(walks, "walks.jsonmatch", parse_jsonmatch);
    check_selector!(group, "group.jsonselect", parse_jsonselect);
    check_selector!(rooted, "rooted.jsonselect", parse_jsonselect);
    check_selector!(toward, "toward.jsonselect", parse_jsonselect);
}

#[test]
fn the_set_gives_the_same_answers() {
    use generated::events::{classify, classify_slice, Pattern};
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("frozen/1-first-release/events");
    let mut matches = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap();
        let &pattern = Pattern::ALL.iter().find(|pattern| name == pattern.name()).unwrap();
        let (program, file) = load(&path, &fs::read_to_string(&path).unwrap());
        for (json, value) in sound(DOCUMENTS) {
            let is_match = Matcher::new(&program, file).is_match(&value);
            let found = [classify(&value), classify_slice(json).unwrap()];
            assert_eq!(found.map(|it| it.contains(pattern)), [is_match; 2], "{name:?} {value}");
            matches += usize::from(is_match);
        }
    }
    assert_eq!(matches, 4);
}
