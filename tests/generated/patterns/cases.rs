//! Runs the case files through every function of each pattern, and through the interpreter.

use test_harness::{
    Language, Outcome, Trial,
    cases::{self, Case},
    parse, report,
};

use crate::case_files;

test_harness::suite!("cases");

fn run(files: &[(Language, &str)]) {
    let mut failures = Vec::new();
    for &(language, file) in files {
        for block in cases::read(file) {
            let compiled =
                PATTERNS.iter().find(|it| (it.language, it.source) == (language, block.source));
            Trial::with(compiled.unwrap(), |trial| {
                for case in &block.cases {
                    let outcome = trial.run(case.json.as_bytes());
                    if let Err(why) = outcome.and_then(|it| check(case, &it)) {
                        failures.push(format!("= {}\n{case:?}\n{why}", block.source));
                    }
                }
            });
        }
    }
    report(failures);
}

fn check(case: &Case<'_>, outcome: &Outcome) -> Result<(), String> {
    let (sign, errors) = match (&outcome.refusal, &outcome.errors[..]) {
        (None, _) => ("+", &[][..]),
        (Some(refusal), []) => ("!", std::slice::from_ref(refusal)),
        (Some(_), errors) => ("-", errors),
    };
    let mut printed: Vec<_> = errors.iter().map(ToString::to_string).collect();
    let is_as_stated = match case.outcome {
        Some(captures) if sign == "+" => outcome.captures == parse(captures.as_bytes()),
        Some(stated) => {
            // The order of a `Value`'s members depends on `preserve_order`.
            let mut stated: Vec<_> = stated.split(" ; ").collect();
            stated.sort_unstable();
            printed.sort_unstable();
            stated == printed
        }
        None => true,
    };
    if sign != case.sign || !is_as_stated {
        return Err(format!("{sign} => {} {:?}", printed.join(" ; "), outcome.captures));
    }
    Ok(())
}

#[test]
fn own_cases() {
    run(&case_files::OWN);
}

#[test]
fn the_interpreters_cases() {
    run(&case_files::INTERPRETER);
}
