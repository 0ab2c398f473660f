//! Compiles `patterns/` as a user would, and the patterns of the case files.

mod case_files;
mod wide_patterns;

use test_harness::{Language, Suite, cases};

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    jsonm_codegen::Build::new().dir("patterns/patterns").serde(true).compile("patterns")?;

    let wide =
        |width| (Language::Jsonm, format!("{{{}}}", wide_patterns::members(width).0.join(", ")));
    Suite { patterns: wide_patterns::WIDTHS.map(wide).into(), serde: true }.compile("wide")?;

    println!(r#"cargo::rustc-env=SET={{"a": [1, "."], "b": 1.0}}"#);
    println!(r#"cargo::rustc-env=HOME_REGION="north""#);
    let mut patterns = Vec::new();
    for (language, file) in case_files::OWN.into_iter().chain(case_files::INTERPRETER) {
        let blocks = cases::read(file).into_iter();
        patterns.extend(blocks.map(|block| (language, block.source.to_owned())));
    }
    Suite { patterns, serde: true }.compile("cases")
}
