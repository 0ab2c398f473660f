//! The conformance rows of the pattern languages and the JSON syntax files, through compiled code.

mod rows;

use std::{env, fs, path::PathBuf, process::Command};

use serde_json::Value;
use test_harness::{Compiled, Language, Outcome, Trial, load, parse, report};

test_harness::suite!("corpus");

/// Names the one row that a child process is to check, with that row's macros in its environment.
const ONLY_ROW: &str = "JSONM_CORPUS_ROW";

fn compiled(language: Language, source: &str) -> &'static Compiled {
    PATTERNS
        .iter()
        .find(|it| (it.front, it.source) == (test_harness::Front::Pattern(language), source))
        .unwrap()
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn conformance() {
    let rows = rows::rows();
    assert!(!rows.is_empty(), "this part is off: run .ci/corpus conformance");
    if let Ok(id) = env::var(ONLY_ROW) {
        let (language, row) = rows.iter().find(|(_, row)| row["id"] == id).unwrap();
        return check_cases(*language, row).unwrap();
    }
    let mut failures = Vec::new();
    for rows in rows.chunk_by(|a, b| a.0 == b.0) {
        let before = failures.len();
        for (language, row) in rows {
            let why = check_row(*language, row).err();
            failures.extend(why.map(|why| format!("{} {}\n{why}", row["id"], row["source"])));
        }
        let cases = rows.iter().filter_map(|(_, row)| row["cases"].as_array()).flatten().count();
        let (name, right) = (rows[0].0.name(), rows.len() - (failures.len() - before));
        println!("{name}: {right} of {} rows right, with {cases} cases", rows.len());
    }
    report(failures);
}

fn check_row(language: Language, row: &Value) -> Result<(), String> {
    let macros = match (load(language, row["source"].as_str().unwrap()), row["error"] == true) {
        (Err(_), true) => return Ok(()),
        (Ok((program, file)), false) => program[file].macros.clone(),
        (loaded, _) => return Err(format!("refused: {:?}", loaded.err())),
    };
    if macros.is_empty() {
        return check_cases(language, row);
    }
    // A test that runs under an emulator must start its child through that too.
    let runner = env::var("JSONM_RUNNER").unwrap_or_default();
    let mut words = runner.split_whitespace().map(PathBuf::from).chain(env::current_exe());
    let mut child = Command::new(words.next().unwrap());
    child.args(words);
    child.args(["--ignored", "--exact", "conformance"]).env(ONLY_ROW, row["id"].as_str().unwrap());
    for name in macros {
        match row["env"][&name].as_str() {
            Some(text) => child.env(name, text),
            None => child.env_remove(name),
        };
    }
    let said = String::from_utf8(child.output().unwrap().stdout).unwrap();
    if said.contains("ok. 1 passed") { Ok(()) } else { Err(said) }
}

fn check_cases(language: Language, row: &Value) -> Result<(), String> {
    Trial::with(compiled(language, row["source"].as_str().unwrap()), |trial| {
        row["cases"].as_array().unwrap().iter().try_for_each(|case| {
            let outcome = trial.run(case["input"].as_str().unwrap().as_bytes());
            match outcome.map_err(|why| format!("{case}: {why}"))? {
                outcome if fits(case, &outcome) => Ok(()),
                outcome => Err(format!("{case} gave {outcome:?}")),
            }
        })
    })
}

fn fits(case: &Value, outcome: &Outcome) -> bool {
    let allows = |key, answer: Value| case.get(key).is_none_or(|wanted| *wanted == answer);
    let captures = outcome.captures.clone().unwrap_or_else(|| serde_json::json!({}));
    allows("match", outcome.refusal.is_none().into())
        && allows("captures", captures)
        && outcome.refusal.iter().chain(outcome.errors.first()).all(|error| {
            allows("kind", format!("{:?}", error.kind()).into())
                && allows("pointer", error.pointer().into())
        })
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn json_syntax() {
    let folder = rows::folder().expect("this part is off: run .ci/corpus conformance");
    let (mut files, mut valid, mut failures) = (0, 0, Vec::new());
    for entry in fs::read_dir(folder.join("json-syntax")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "json") {
            continue;
        }
        let json = fs::read(&path).unwrap();
        files += 1;
        valid += usize::from(parse(&json).is_some());
        for (source, before, after) in rows::SYNTAX_PROBES {
            let text = [before.as_bytes(), &json, after.as_bytes()].concat();
            let why = Trial::with(compiled(Language::Jsonm, source), |it| it.run(&text)).err();
            failures.extend(why.map(|why| format!("{} against {source}: {why}", path.display())));
        }
    }
    let (probes, wrong) = (rows::SYNTAX_PROBES.len(), failures.len());
    println!("json-syntax: {files} files, {valid} valid, in {probes} positions, {wrong} wrong");
    assert!(files > 0);
    report(failures);
}
