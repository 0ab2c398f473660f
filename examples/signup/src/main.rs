//! Checks and parses signup requests: the files that are named, or else two samples.
//!
//! ```console
//! $ cargo run -p example-signup
//! ```

use std::{env, fs, process::ExitCode};

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

/// Prints the signup, or what is wrong with it. Returns whether it is valid.
fn greet(json: &[u8]) -> bool {
    let result = patterns::signup::from_slice(json);
    match &result {
        Ok(signup) => println!("welcome, {}, to the {} plan", signup.name, signup.plan),
        Err(error) => println!("refused: {error}"),
    }
    result.is_ok()
}

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).collect();
    if paths.is_empty() {
        greet(include_bytes!("../samples/valid.json"));
        greet(include_bytes!("../samples/invalid.json"));
    }
    let mut all_valid = true;
    for path in paths {
        all_valid &= fs::read(&path)
            .inspect_err(|error| eprintln!("cannot read {}: {error}", path.display()))
            .is_ok_and(|json| greet(&json));
    }
    if all_valid { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
