//! Generates code for every regex under test.

#[allow(dead_code, reason = "the tests use the rest")]
mod cases;

use std::{env, error::Error, fs, path::PathBuf};

use jsonm_parse::regex::Dialect;

pub fn generate() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut build = jsonm_codegen::Build::new();
    let members = |dialect, member: fn(usize, &str) -> String| {
        let cases = cases::compiled(dialect);
        let members = cases.iter().enumerate().map(|(index, case)| member(index, &case.source));
        format!("{{\n{}\n}}", members.collect::<Vec<_>>().join(",\n"))
    };
    let java = members(Dialect::Java, |index, source| format!(r#""r{index}"?: /{source}/"#));
    let python =
        members(Dialect::Python, |index, source| format!(r#"("r{index}": "{source}")x0-1"#));
    let ecma = members(Dialect::Ecma, |index, source| {
        format!(r#""r{index}": {}"#, serde_json::json!({ "type": "string", "pattern": source }))
    });
    let [java_path, python_path, ecma_path] =
        ["java.jsonm", "python.jspec", "ecma.json"].map(|name| out.join(name));
    fs::write(&java_path, java)?;
    fs::write(&python_path, python)?;
    fs::write(&ecma_path, format!(r#"{{"type": "object", "properties": {ecma}}}"#))?;
    build.file(java_path).file(python_path).schema(ecma_path);
    // `compile` would have cargo watch the files above, which are newer after every run.
    Ok(fs::write(out.join("regexes.rs"), build.types(false).generate()?)?)
}
