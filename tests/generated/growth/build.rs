//! Compiles the pattern of each load, and one whose stack frames are huge.

#[expect(dead_code, reason = "the texts are for the tests")]
mod loads;

use test_harness::{Language, Suite};

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    let patterns = loads::all().into_iter().map(|load| (load.language, load.source)).collect();
    Suite { patterns, serde: false }.compile("loads")?;

    // Each def is four times the size of the one before, and `T` holds 12 KiB of them.
    let def = |n| format!(r#"def D{} = {{"a": D{n}, "b": D{n}, "c": D{n}, "d": D{n}}};"#, n + 1);
    let defs: String = (0..4).map(def).collect();
    let huge = format!(r#"def D0 = string; {defs} def T = {{"b"?: D4, "c"?: D4, "a": [(T)*]}}; T"#);
    Suite { patterns: vec![(Language::Jsonm, huge)], serde: false }.compile("huge")
}
