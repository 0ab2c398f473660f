//! The conformance rows in the folder that `JSONM_CORPUS` names.

use std::{env, fs, path::Path};

use jsonm_interp::Matcher;
use jsonm_parse::Language;
use serde_json::Value;

use crate::load;

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn every_row_gets_its_answer() {
    let corpus = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS names the corpus");
    let mut failures = Vec::new();
    for language in [Language::Jsonm, Language::Jspec, Language::Rejson] {
        let path = Path::new(&corpus).join(format!("conformance/{}.jsonl", language.name()));
        let text = fs::read_to_string(path).unwrap();
        let (mut cases, mut wrong) = (0, 0);
        for line in text.lines() {
            let row: Value = serde_json::from_str(line).unwrap();
            match check_row(language, &row) {
                Ok(checked) => cases += checked,
                Err(why) => {
                    wrong += 1;
                    failures.push(format!("{} {}: {why}", row["id"], row["source"]));
                }
            }
        }
        let (name, rows) = (language.name(), text.lines().count());
        println!("{name}: {} of {rows} rows right, with {cases} cases", rows - wrong);
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Returns how many cases apply to a `Value`.
fn check_row(language: Language, row: &Value) -> Result<usize, String> {
    let (program, file) = match (load(language, row["source"].as_str().unwrap()), &row["error"]) {
        (Err(_), Value::Bool(true)) => return Ok(0),
        (Ok(_), Value::Bool(true)) => return Err("should be refused".to_owned()),
        (Err(faults), _) => return Err(faults[0].message().to_owned()),
        (Ok(loaded), _) => loaded,
    };
    let macros = row["env"].as_object().into_iter().flatten();
    let macros = macros.filter_map(|(name, text)| Some((name.clone(), parse(text)?)));
    let matcher = Matcher::new(&program, file).with_macros(macros);
    let mut checked = 0;
    for case in row["cases"].as_array().unwrap() {
        let Some(value) = parse(&case["input"]) else { continue };
        if repeats_a_key(case["input"].as_str().unwrap(), &value) {
            continue;
        }
        let faults = matcher.errors(&value);
        let agrees = |key, answer: Option<Value>| {
            case.get(key).is_none_or(|wanted| Some(wanted) == answer.as_ref())
        };
        let captures = matcher.captures(&value);
        let right = agrees("match", Some(matcher.is_match(&value).into()))
            && agrees("match", Some(faults.is_empty().into()))
            && agrees("captures", captures.clone())
            && agrees("kind", faults.first().map(|fault| format!("{:?}", fault.kind).into()))
            && agrees("pointer", faults.first().map(|fault| fault.pointer.as_str().into()));
        if !right {
            return Err(format!("{case} gave {faults:?} and {captures:?}"));
        }
        checked += 1;
    }
    Ok(checked)
}

fn parse(text: &Value) -> Option<Value> {
    serde_json::from_str(text.as_str()?.trim_start_matches('\u{feff}')).ok()
}

/// A repeated key is lost in `value`, and so are its quotes.
fn repeats_a_key(text: &str, value: &Value) -> bool {
    let quotes = |text: &str| text.replace(r"\\", "").replace(r#"\""#, "").matches('"').count();
    quotes(text) != quotes(&value.to_string())
}
