//! Reads the case files and the corpus, for the build script and for the tests.
//!
//! In a case file, `on DOCUMENT` sets the input of the `SELECTOR => ANSWER` lines after it. In any
//! of the three, `«TEXT×N»` stands for N copies of TEXT, in which `§` is the number of the copy.

use std::{env, fs, path::Path, rc::Rc};

use serde_json::Value;

pub const LANGUAGES: [&str; 2] = ["jsonmatch", "jsonselect"];

/// An answer is a list of pointers, or an error's kind and pointer.
pub const ANSWERS: [File; 2] = [
    File { language: "jsonmatch", text: include_str!("cases/jsonmatch.txt") },
    File { language: "jsonselect", text: include_str!("cases/jsonselect.txt") },
];

/// An answer is the number of results.
pub const GROWTH: [File; 2] = [
    File { language: "jsonmatch", text: include_str!("cases/jsonmatch-growth.txt") },
    File { language: "jsonselect", text: include_str!("cases/jsonselect-growth.txt") },
];

/// An answer is a function's name and its outcome: `paths` with the paths, or `set`, `unset` or
/// `update` with the count and the changed document. `set` puts in `"new"`, and `update` wraps each
/// node as `[turn, node]`.
pub const EDITS: [File; 2] = [
    File { language: "jsonmatch", text: include_str!("cases/jsonmatch-edits.txt") },
    File { language: "jsonselect", text: include_str!("cases/jsonselect-edits.txt") },
];

pub struct File {
    language: &'static str,
    text: &'static str,
}

pub struct Case {
    pub language: &'static str,
    pub selector: String,
    pub document: Rc<str>,
    pub answer: String,
}

impl File {
    pub fn cases(&self) -> Vec<Case> {
        let (mut cases, mut document) = (Vec::new(), Rc::<str>::from(""));
        for line in self.text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            if let Some(text) = line.strip_prefix("on ") {
                document = expand(text).into();
                continue;
            }
            let (selector, answer) = line.rsplit_once(" => ").expect(line);
            let (selector, answer) = (expand(selector.trim_end()), expand(answer));
            cases.push(Case {
                language: self.language,
                selector,
                document: document.clone(),
                answer,
            });
        }
        cases
    }
}

pub fn expand(text: &str) -> String {
    let Some((before, after)) = text.split_once('»') else { return text.to_owned() };
    let (before, repeat) = before.rsplit_once('«').expect(text);
    let (unit, count) = repeat.split_once('×').expect(text);
    let copy = |number: usize| unit.replace('§', &number.to_string());
    let copies: String = (0..count.parse().expect(text)).map(copy).collect();
    expand(&[before, &copies, after].concat())
}

/// The conformance rows of `language`, if `JSONM_CORPUS` names a folder.
pub fn corpus(language: &str) -> Vec<Value> {
    let Some(folder) = env::var_os("JSONM_CORPUS").filter(|folder| !folder.is_empty()) else {
        return Vec::new();
    };
    let path = Path::new(&folder).join(format!("conformance/{language}.jsonl"));
    let text =
        fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
}
