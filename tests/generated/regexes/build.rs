//! Generates code for every regex under test.

#[allow(dead_code, reason = "the tests use the rest")]
mod cases;

use std::{env, error::Error, fs, path::PathBuf};

use jsonm_parse::regex::Dialect;

pub fn generate() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut build = jsonm_codegen::Build::new();
    for (dialect, name) in [(Dialect::Java, "java.jsonm"), (Dialect::Python, "python.jspec")] {
        let members = cases::compiled(dialect).into_iter().enumerate().map(|(index, case)| {
            let source = case.source;
            match dialect {
                Dialect::Java => format!(r#""r{index}"?: /{source}/"#),
                Dialect::Python => format!(r#"("r{index}": "{source}")x0-1"#),
            }
        });
        let path = out.join(name);
        fs::write(&path, format!("{{\n{}\n}}\n", members.collect::<Vec<_>>().join(",\n")))?;
        build.file(path);
    }
    // `compile` would have cargo watch the files above, which are newer after every run.
    Ok(fs::write(out.join("regexes.rs"), build.types(false).generate()?)?)
}
