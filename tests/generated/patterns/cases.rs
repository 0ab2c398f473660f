//! Runs the case files through every function of each pattern, and through the interpreter.

use test_harness::{Front, Language, cases, report};

use crate::case_files;

test_harness::suite!("cases");

fn run(files: &[(Language, &str)]) {
    let mut failures = Vec::new();
    for &(language, file) in files {
        for block in cases::read(file) {
            let wanted = (Front::Pattern(language), block.source);
            let compiled = PATTERNS.iter().find(|it| (it.front, it.source) == wanted);
            failures.extend(block.failures(compiled.unwrap()));
        }
    }
    report(failures);
}

#[test]
fn own_cases() {
    run(&case_files::OWN);
}

#[test]
fn the_interpreters_cases() {
    run(&case_files::INTERPRETER);
}
