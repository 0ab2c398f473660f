//! When cargo runs a build script again, as cargo itself decides it.
//!
//! Each test makes a crate whose script runs that same test, which then plays the script's part. So
//! the crate has no dependencies to build.

use std::{env, fs, process::Command, thread};

use jsonm_codegen::Build;
use tempfile::TempDir;

const SCRIPT: &str = r#"fn main() {
    let [test, name] = ["TEST_PROGRAM", "TEST_NAME"].map(|it| std::env::var(it).unwrap());
    let mut test = std::process::Command::new(test);
    assert!(test.args(["--exact", &name, "--nocapture"]).status().unwrap().success());
}"#;

struct Crate(TempDir);

impl Crate {
    /// The crate, built once. Within its build script this runs `script`, and gives nothing.
    fn new(
        files: &[(&str, &str)],
        script: fn() -> Result<(), jsonm_codegen::Error>,
    ) -> Option<Self> {
        if env::var_os("TEST_NAME").is_some() {
            println!();
            script().unwrap();
            return None;
        }
        let made = Self(TempDir::new().unwrap());
        let manifest = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
        let own = [("Cargo.toml", manifest), ("build.rs", SCRIPT), ("src/lib.rs", "")];
        own.iter().chain(files).for_each(|(name, text)| made.write(name, text));
        assert!(made.runs_script());
        Some(made)
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn runs_script(&self) -> bool {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(["check", "--offline", "--verbose", "--target-dir", "target"])
            .current_dir(&self.0);
        cargo.env("TEST_PROGRAM", env::current_exe().unwrap());
        let output = cargo.env("TEST_NAME", thread::current().name().unwrap()).output().unwrap();
        let log = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{log}");
        log.contains("build-script-build")
    }

    #[track_caller]
    fn reruns_once_after(&self, name: &str, text: &str) {
        assert!(!self.runs_script(), "nothing has changed");
        self.write(name, text);
        assert!(self.runs_script(), "{name} has changed");
        assert!(!self.runs_script(), "nothing has changed since");
    }
}

#[test]
fn write_watches_its_inputs_and_nothing_else() {
    let script = || Build::new().dir("p").write("src/patterns.rs");
    let Some(user) = Crate::new(&[("p/a.jsonm", "int")], script) else { return };
    user.reruns_once_after("p/a.jsonm", "string");
    user.reruns_once_after("p/new.jsonm", "string");
    user.write("notes.txt", "");
    assert!(!user.runs_script());
}

#[test]
fn the_folder_of_the_crate_may_be_the_input() {
    let script = || Build::new().dir(".").compile("patterns");
    let Some(user) = Crate::new(&[("a.jsonm", "int"), ("p/b.jsonm", "int")], script) else {
        return;
    };
    user.reruns_once_after("a.jsonm", "string");
    user.reruns_once_after("p/new.jsonm", "string");
}

#[cfg(unix)]
#[test]
fn a_missing_file_is_awaited() {
    let schema = r#"{"$id": "https://example.com/a.json", "$defs": {"b": {"$ref": "b.json"}}}"#;
    let script = || Build::new().schema("a.json").compile("schemas");
    let Some(user) = Crate::new(&[("a.json", schema)], script) else { return };
    user.reruns_once_after("b.json", "true");
}
