//! Compiles `JSONM_PATTERNS` random patterns, chosen by `JSONM_SEED`.

mod dice;
mod jsonm;
mod jspec;
mod rejson;

use std::error::Error;

use test_harness::{Language, Suite, load, setting};

/// Longer patterns find no more faults for their compile time, and are harder to read.
const LENGTHS: std::ops::Range<usize> = 12..260;

pub fn generate() -> Result<(), Box<dyn Error>> {
    let (seed, count) = (setting("JSONM_SEED", 1)?, setting("JSONM_PATTERNS", 160)?);
    println!("cargo::rustc-env=RANDOM_TESTS_SEED={seed}");
    println!(r#"cargo::rustc-env=RANDOM_TESTS_MACRO={{"a":[1,"b"]}}"#);
    let mut dice = dice::Dice::new(seed);
    let mut patterns = Vec::new();
    while patterns.len() < count as usize {
        let (language, source) = match patterns.len() % 5 {
            0 => (Language::Jspec, jspec::term(&mut dice, 3)),
            1 => (Language::Rejson, rejson::capture(&mut dice, 3)),
            _ => (Language::Jsonm, jsonm::file(&mut dice)),
        };
        // The writers do not know every rule, such as where a capture may stand.
        if LENGTHS.contains(&source.len()) && load(language, &source).is_ok() {
            patterns.push((language, source));
        }
    }
    Suite { patterns, serde: true }.compile("random")
}
