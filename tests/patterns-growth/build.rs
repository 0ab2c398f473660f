//! Compiles the pattern of each load, and last a recursive struct whose stack frames are huge.

#[expect(dead_code, reason = "the texts are for the tests")]
#[path = "src/loads.rs"]
mod loads;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut patterns: Vec<_> =
        loads::all().into_iter().map(|it| (it.language, it.source)).collect();
    patterns.push((pattern_harness::Language::Jsonm, loads::recursive_struct(150)));
    pattern_harness::Suite { patterns, serde: false }.compile("loads")
}
