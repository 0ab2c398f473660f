//! Runs the example as a user does.

use std::process::Command;

const WELCOME: &str = "welcome, Ada, to the pro plan\n";
const REFUSAL: &str = "refused: /address/postcode: expected a string matching /[0-9]{5}/\n";

/// Whether the program succeeded, and what it printed.
fn run(args: &[&str]) -> (bool, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_example-signup")).args(args).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn without_arguments_it_shows_both_samples() {
    assert_eq!(run(&[]), (true, format!("{WELCOME}{REFUSAL}")));
}

#[test]
fn it_fails_if_a_named_file_is_refused_or_missing() {
    assert_eq!(run(&["samples/valid.json"]), (true, WELCOME.into()));
    assert_eq!(run(&["samples/invalid.json"]), (false, REFUSAL.into()));
    let (success, output) = run(&["missing.json"]);
    assert!(!success && output.starts_with("cannot read missing.json: "), "{output}");
}
