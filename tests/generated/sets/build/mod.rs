//! Compiles the sets under `cases/`, seeded random ones and some of extreme shapes. The random ones
//! are listed in `sets.list.rs`, and their patterns also get their own functions.

mod random;

use std::{
    env,
    error::Error,
    fs, io,
    path::{Path, PathBuf},
};

use jsonm_codegen::Build;
use serde_json::Value;

/// How many patterns each random set has. `JSONM_SET_SEED` picks other patterns.
const SIZES: [usize; 8] = [1, 2, 3, 5, 8, 20, 64, 200];

/// How many patterns the set of regexes has: enough for clues, in more than one chunk of bits.
const REGEXES: usize = 80;

/// File stems that are awkward as variants, or as modules beside the set's own items.
const STEMS: &str =
    "self a-l-l 404 --- v1 v-1 été type str u8 usize bool core classify matches some a.b";

pub fn generate() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=sets/cases");
    println!("cargo::rerun-if-env-changed=JSONM_SET_SEED");
    println!("cargo::rustc-env=SET_TESTS_REGION=\"north\"");
    let seed = env::var("JSONM_SET_SEED").map_or(Ok(1), |seed| seed.parse())?;
    let mut random = random::Patterns(fastrand::Rng::with_seed(seed));

    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.join("sets");
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    let mut build = Build::new();
    build.types(false).dir(folder.join("random"));
    let mut registry = String::new();
    let mut sets = Vec::new();
    for size in SIZES {
        sets.push((format!("of_{size}"), Vec::from_iter((0..size).map(|_| random.file()))));
    }
    sets.push(("of_regexes".into(), Vec::from_iter((0..REGEXES).map(|_| random.regex_file()))));
    sets.push(("of_leaves".into(), random::Patterns::leaf_files()));
    fs::create_dir(&folder)?;
    fs::copy("sets/cases/shapes.schema.json", folder.join("shapes.schema.json"))?;
    for (name, patterns) in sets {
        let stems: Vec<_> = (0..patterns.len()).map(|index| format!("p{index:03}")).collect();
        let (files, samples): (Vec<_>, Vec<_>) = (stems.iter().zip(patterns))
            .map(|(stem, (language, it))| ((format!("{stem}.{language}"), it.text), it.sample))
            .unzip();
        build.set(write_set(&folder.join("random").join(&name), files)?);
        fs::write(folder.join(format!("{name}.json")), Value::from(samples).to_string())?;
        registry += &format!("compiled!({name}: {}),", stems.join(" "));
    }
    fs::write(out.join("sets.list.rs"), format!("[{registry}]"))?;

    let names = STEMS.split(' ').map(|stem| (format!("{stem}.jsonm"), format!("\"{stem}\"")));
    build.dir(folder.join("awkward")).set(write_set(&folder.join("awkward/names"), names)?);
    build.set(write_set(&folder.join("extremes"), extremes())?);
    for case in ["events", "limits", "macros"] {
        build.set(Path::new("sets/cases").join(case));
    }
    let (forms, modules) = ("sets/cases/forms", folder.join("modules"));
    Build::new().set(forms).run()?.write(out.join("forms_alone.rs"))?;
    // A set holds the modules of its patterns if it lies within an input folder.
    let read = |entry: io::Result<fs::DirEntry>| {
        let entry = entry?;
        Ok((entry.file_name().display().to_string(), fs::read_to_string(entry.path())?))
    };
    let files = fs::read_dir(forms)?.map(read).collect::<io::Result<Vec<_>>>()?;
    let copy = write_set(&modules.join("forms"), files)?;
    fs::copy("sets/cases/shapes.schema.json", modules.join("shapes.schema.json"))?;
    Build::new().dir(modules).set(copy).run()?.write(out.join("forms_with_modules.rs"))?;
    // `compile` would have cargo watch the files that were just written.
    Ok(build.run()?.write(out.join("sets.rs"))?)
}

fn write_set(
    folder: &Path,
    files: impl IntoIterator<Item = (String, String)>,
) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    files.into_iter().try_for_each(|(name, text)| fs::write(folder.join(name), text))?;
    Ok(folder.to_owned())
}

/// Patterns past each limit on what is merged or kept inline.
fn extremes() -> [(String, String); 3] {
    let doubling = (0..40).map(|n| format!(r#"def D{} = {{"a"?: D{n}, "b"?: D{n}}};"#, n + 1));
    let wide = (0..150).map(|n| format!(r#""k{n}": /x+/,"#));
    [
        ("deep", format!("{}1{}", r#"{"a":"#.repeat(30), "}".repeat(30))),
        ("doubling", format!("def D0 = 1; {} D40", doubling.collect::<String>())),
        ("wide", format!("{{{}}}", wide.collect::<String>())),
    ]
    .map(|(stem, text)| (format!("{stem}.jsonm"), text))
}
