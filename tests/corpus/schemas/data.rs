//! Reads the corpus's `schemas/` folder, for the build script and for the tests.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

use serde_json::{Value, value::RawValue};

/// The official suite's folders, each with the name of its draft.
const DRAFTS: [(&str, &str); 5] = [
    ("draft4", "4"),
    ("draft6", "6"),
    ("draft7", "7"),
    ("draft2019-09", "2019-09"),
    ("draft2020-12", "2020-12"),
];

/// A document and its right answer.
pub struct Case {
    pub json: String,
    pub matches: bool,
}

/// A schema of the official suite, with its tests.
pub struct Group {
    /// As in `draft7/ref.json#3`.
    pub name: String,
    pub draft: &'static str,
    pub schema: String,
    pub cases: Vec<Case>,
}

pub fn path(relative: &str) -> PathBuf {
    let corpus = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS is not set: run .ci/corpus");
    Path::new(&corpus).join("schemas").join(relative)
}

pub fn read(relative: &str) -> String {
    fs::read_to_string(path(relative)).unwrap_or_else(|why| panic!("{relative}: {why}"))
}

/// Whether `name` is under test. `JSONM_ONLY` narrows a part to the names that contain it.
pub fn is_wanted(name: &str) -> bool {
    env::var("JSONM_ONLY").ok().is_none_or(|wanted| name.contains(&wanted))
}

/// The names of the files in `folder` that end in `suffix`, less that suffix, in order.
fn stems(folder: &str, suffix: &str) -> Vec<String> {
    let entries = fs::read_dir(path(folder)).unwrap_or_else(|why| panic!("{folder}: {why}"));
    let mut names = Vec::from_iter(entries.map(|it| it.unwrap().file_name()));
    names.sort();
    names.iter().filter_map(|name| Some(name.to_str()?.strip_suffix(suffix)?.to_owned())).collect()
}

pub fn real_schemas() -> Vec<String> {
    stems("real", ".schema.json").into_iter().filter(|name| is_wanted(name)).collect()
}

/// The file of every tenth schema of the store.
pub fn store_schemas() -> Vec<String> {
    let files = stems("store/schemas", ".json").into_iter().step_by(10).map(|it| it + ".json");
    files.filter(|name| is_wanted(name)).collect()
}

/// The cases of a `.jsonl` file, by the `schema` that they name. One that names none is under `""`.
pub fn cases(file: &str) -> BTreeMap<String, Vec<Case>> {
    let mut cases = BTreeMap::<_, Vec<_>>::new();
    for line in read(file).lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let json = row["input"].as_str().unwrap().to_owned();
        let case = Case { json, matches: row["match"].as_bool().unwrap() };
        cases.entry(row["schema"].as_str().unwrap_or_default().to_owned()).or_default().push(case);
    }
    cases
}

/// The suite's required groups, and its optional ones on formats, ECMA-262 and overflow.
pub fn suite() -> Vec<Group> {
    let mut groups = Vec::new();
    for (folder, draft) in DRAFTS {
        for (within, only) in [
            ("", None),
            ("/optional/format", None),
            ("/optional", Some(["ecmascript-regex", "float-overflow"])),
        ] {
            let mut stems = stems(&format!("suite/tests/{folder}{within}"), ".json");
            stems.retain(|stem| only.is_none_or(|only| only.contains(&stem.as_str())));
            let files = stems.iter().map(|stem| format!("{folder}{within}/{stem}.json"));
            groups.extend(files.flat_map(|file| groups_of(&file, draft)));
        }
    }
    groups.retain(|group| is_wanted(&group.name));
    groups
}

fn groups_of(file: &str, draft: &'static str) -> Vec<Group> {
    // Schemas and documents keep their text, since the spelling of a number matters.
    fn objects(json: &str) -> Vec<BTreeMap<String, &RawValue>> {
        serde_json::from_str(json).unwrap()
    }
    let case = |test: &BTreeMap<String, &RawValue>| Case {
        json: test["data"].to_string(),
        matches: test["valid"].get() == "true",
    };
    let text = read(&format!("suite/tests/{file}"));
    let groups = objects(&text).into_iter().enumerate().map(|(index, group)| Group {
        name: format!("{file}#{index}"),
        draft,
        schema: group["schema"].to_string(),
        cases: objects(group["tests"].get()).iter().map(case).collect(),
    });
    groups.collect()
}
