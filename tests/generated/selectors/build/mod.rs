//! Compiles the selectors of the case files, seeded random ones, the largest that are allowed, and
//! those of the corpus, and lists them all in `selectors.list.rs`.

#[allow(dead_code)]
#[path = "../cases.rs"]
mod cases;
mod random;

use std::{collections::BTreeSet, env, error::Error, fmt::Write, fs, path::PathBuf};

/// Of each language. `JSONM_SELECTOR_SEED` picks others.
const RANDOM_SELECTORS: usize = 70;

pub fn generate() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=JSONM_CORPUS");
    println!("cargo::rerun-if-env-changed=JSONM_SELECTOR_SEED");
    let seed = env::var("JSONM_SELECTOR_SEED").map_or(Ok(1), |seed| seed.parse())?;
    let mut random = random::Selectors(fastrand::Rng::with_seed(seed));

    let mut selectors = BTreeSet::new();
    for case in cases::ANSWERS.iter().chain(&cases::GROWTH).flat_map(cases::File::cases) {
        selectors.insert((case.language, "Cases", case.selector));
    }
    for case in cases::EDITS.iter().flat_map(cases::File::cases) {
        selectors.insert((case.language, "Cases", case.selector));
    }
    for _ in 0..RANDOM_SELECTORS {
        selectors.insert(("jsonmatch", "Random", random.path(2)));
        selectors.insert(("jsonselect", "Random", random.group(2)));
    }
    for language in cases::LANGUAGES {
        for row in cases::corpus(language).iter().filter(|row| row["error"] != true) {
            let source = row["source"].as_str().ok_or("a corpus row has no source")?;
            selectors.insert((language, "Corpus", source.to_owned()));
        }
    }

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.join("selectors");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir(&folder)?;
    let mut registry = String::new();
    for (index, (language, origin, source)) in selectors.iter().enumerate() {
        fs::write(folder.join(format!("s{index}.{language}")), source)?;
        writeln!(registry, "compiled!(s{index}, {language}, {origin}, {source:?}),")?;
    }
    fs::write(out.join("selectors.list.rs"), format!("[{registry}]"))?;
    // `compile` would have cargo watch the files that were just written.
    Ok(jsonm_codegen::Build::new().dir(folder).write(out.join("selectors.rs"))?)
}
