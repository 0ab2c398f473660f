//! Compiles the pattern of every conformance row.

mod rows;

use test_harness::{Language, Suite};

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=JSONM_CORPUS");
    let mut patterns = Vec::new();
    if let Some(folder) = rows::folder() {
        println!("cargo::rerun-if-changed={}", folder.join("conformance").display());
        patterns.extend(rows::SYNTAX_PROBES.map(|probe| (Language::Jsonm, probe.0.to_owned())));
    }
    for (language, row) in rows::rows().into_iter().filter(|(_, row)| row["error"] != true) {
        let pattern = (language, row["source"].as_str().ok_or("a row has no source")?.to_owned());
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
    }
    Suite { patterns, serde: false }.compile("corpus")
}
