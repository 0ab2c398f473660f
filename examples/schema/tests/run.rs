//! Runs the example.

use std::process::Command;

#[test]
fn one_sample_is_parsed_and_the_other_is_refused() {
    let output = Command::new(env!("CARGO_BIN_EXE_example-schema")).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    let wanted = [
        "search listens on port 8080",
        "and keeps its data in /var/lib/search",
        "refused: /port: expected an integer from 1 to 65535",
        r#"refused: /storage: expected the key "megabytes""#,
    ];
    assert_eq!(Vec::from_iter(printed.lines()), wanted);
}
