//! `Build`, from folders on disk to the modules of its output.

use std::{
    env, fs,
    path::PathBuf,
    process::Command,
    time::{Duration, SystemTime},
};

use jsonm_codegen::Build;
use tempfile::TempDir;

struct Files(TempDir);

impl Files {
    /// Each is `name`, which holds the pattern `int`, or `name=text`.
    fn new(files: &[&str]) -> Self {
        let root = Self(TempDir::new().unwrap());
        for file in files {
            let (name, text) = file.split_once('=').unwrap_or((file, "int"));
            fs::create_dir_all(root.at(name).parent().unwrap()).unwrap();
            fs::write(root.at(name), text).unwrap();
        }
        root
    }

    fn at(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A build of the folder `p`.
    fn build(&self) -> Build {
        Build::new().dir(self.at("p")).clone()
    }

    #[track_caller]
    fn refuses(&self, build: &Build, phrases: &[&str]) -> String {
        let report = build.generate().unwrap_err().to_string();
        let report = report.replace(self.at("").to_str().unwrap(), "").replace('\\', "/");
        phrases.iter().for_each(|it| assert!(report.contains(it), "no `{it}` in:\n{report}"));
        report
    }
}

/// The paths of the public functions that tell what each module is.
fn entry_points(build: &Build) -> Vec<String> {
    fn collect(items: &[syn::Item], path: &str, found: &mut Vec<String>) {
        for item in items {
            match item {
                syn::Item::Mod(module) if matches!(module.vis, syn::Visibility::Public(_)) => {
                    let (_, items) = module.content.as_ref().unwrap();
                    collect(items, &format!("{path}{}::", module.ident), found);
                }
                syn::Item::Fn(function) => {
                    let name = function.sig.ident.to_string();
                    if ["validate", "select", "classify"].contains(&&*name) {
                        found.push(format!("{path}{name}"));
                    }
                }
                _ => {}
            }
        }
    }
    let mut found = Vec::new();
    collect(&syn::parse_file(&build.generate().unwrap()).unwrap().items, "", &mut found);
    found.sort();
    found
}

#[test]
fn files_and_folders_become_modules_and_clutter_is_ignored() {
    let files = Files::new(&[
        "p/pull-request.JSONM",
        "p/type.jspec",
        "p/2fa/Été doux.jsonmatch=a",
        "p/user.jsonm",
        "p/user/self.jsonm",
        "p/README.md=!",
        "p/.hidden.jsonm=!",
        "p/.git/a.jsonm=!",
        "p/user.jsonm~=!",
        "p/user.jsonm.bak=!",
        "p/#user.jsonm#=!",
        "p/old~/a.jsonm=!",
        "p/notes/a.txt=!",
    ]);
    let expected = [
        "_2fa::ete_doux::select",
        "pull_request::validate",
        "r#type::validate",
        "user::self_::validate",
        "user::validate",
    ];
    assert_eq!(entry_points(&files.build()), expected);
}

#[test]
fn the_defs_of_a_schema_get_modules_with_different_names() {
    let defs = r#"{"Pet": {}, "pet": {}, "pet_2": {}, "a.b": {}, "a_b": {}, "type": {}, "1": {}}"#;
    let schema = format!(r#"s/v1/my-config.schema.json={{"type": "null", "$defs": {defs}}}"#);
    let files = Files::new(&[&schema, "s/notes.txt=!", "s/a.jsonm=!"]);
    let modules = ["_1", "a_b", "a_dot_b", "pet", "pet_2", "pet_3", "r#type"];
    let mut expected = modules.map(|it| format!("v1::my_config::schemas::{it}::validate")).to_vec();
    expected.push("v1::my_config::validate".to_owned());
    expected.sort();
    assert_eq!(entry_points(Build::new().schema(files.at("s"))), expected);
}

#[test]
fn the_output_depends_on_neither_order_nor_place_nor_repeats() {
    let names = ["p/b.jsonm=import \"../x.jsonm\"; X", "x.jsonm=def X = [int];", "q/a.jsonm"];
    let (here, there) = (Files::new(&names), Files::new(&names));
    let code = here.build().dir(here.at("q")).generate().unwrap();
    let mut build = Build::new();
    build.file(there.at("q/a.jsonm")).dir(there.at("q/../p")).dir(there.at("p"));
    assert_eq!(build.generate().unwrap(), code);
}

#[test]
fn a_file_that_is_only_imported_gets_a_free_name_and_no_functions() {
    let files = Files::new(&[
        "p/common.jsonm=import \"../lib/common.jsonm\"; [(Point)*]",
        "lib/common.jsonm=def Point = { \"x\": int }; Point",
    ]);
    assert_eq!(entry_points(&files.build()), ["common::validate"]);
    assert!(files.build().generate().unwrap().contains("pub mod common_2"));
}

#[test]
fn one_run_reports_each_fault_once() {
    let files = Files::new(&[
        "p/a-b.jsonm",
        "p/a_b.jspec=[",
        "p/c.jsonm=import \"shared.jsonm\"; 1",
        "p/shared.jsonm=def A = strng;",
        "p/sub/d.jsonselect=:nth",
    ]);
    let phrases = [
        "`p/a-b.jsonm` and `p/a_b.jspec` would both be the module `a_b`",
        "p/a_b.jspec:1:2",
        "p/shared.jsonm:1:9",
        "p/sub/d.jsonselect:1:",
        "cannot read `gone.jsonm`",
    ];
    let report = files.refuses(files.build().file(files.at("gone.jsonm")), &phrases);
    assert_eq!(report.lines().filter(|line| line.starts_with("error")).count(), phrases.len());
    let error = files.build().generate().unwrap_err();
    assert!(format!("{error:?}").ends_with(&error.to_string()));
}

#[test]
fn an_input_with_nothing_to_compile_is_an_error() {
    let deep = format!("deep/{}a.jsonm", "d/".repeat(40));
    let files = Files::new(&["p/README.md", "defs/a.jsonm=def A = 1;", &deep]);
    let at = |name| files.at(name);
    files.refuses(&Build::new(), &["nothing to compile"]);
    files.refuses(&files.build(), &["`p` holds no pattern", "`.jsonm`"]);
    files.refuses(Build::new().dir(at("gone")), &["cannot read the folder `gone`"]);
    files.refuses(Build::new().dir(at("defs/a.jsonm")), &["not a folder"]);
    files.refuses(Build::new().dir(at("deep")), &["limit of 32 folders"]);
    files.refuses(Build::new().file(at("defs")), &["not a file"]);
    files.refuses(Build::new().file(at("p/README.md")), &["neither a pattern nor a selector"]);
    files.refuses(Build::new().set(at("defs")), &["the set `defs` holds no pattern"]);
    files.refuses(Build::new().dir(at("defs")).c_header(at("a.h")), &["no pattern for the C"]);
}

#[test]
fn names_that_clash_in_a_set_or_in_c_are_errors() {
    let files = Files::new(&["p/a/b.jsonm", "p/a_b.jsonm", "p/a.jsonm", "s/x.jsonm", "s/x.jspec"]);
    files.refuses(files.build().set(files.at("p/a")), &["`p/a.jsonm` and `p/a` would both"]);
    files.refuses(Build::new().set(files.at("s")), &["`s/x.jsonm` and `s/x.jspec`"]);
    files.refuses(
        files.build().c_header(files.at("a.h")),
        &["`a/b.jsonm` and `a_b.jsonm` would both be the C function `jsonm_a_b_validate`"],
    );
    assert!(!files.at("a.h").exists());
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_round_a_loop() {
    let files = Files::new(&["p/v2/user.jsonm={ \"name\": string }", "outside.jsonm"]);
    let link = |name, target| std::os::unix::fs::symlink(target, files.at(name)).unwrap();
    link("p/latest", "v2");
    link("p/v2/up", "..");
    link("p/above", "..");
    link("p/itself", "itself");
    assert_eq!(entry_points(&files.build()), ["latest::user::validate", "v2::user::validate"]);
    link("p/broken.jsonm", "nowhere");
    files.refuses(&files.build(), &["cannot read `p/broken.jsonm`"]);
}

#[test]
fn a_fresh_file_is_not_touched() {
    let files = Files::new(&["p/a.jsonm"]);
    let out = files.at("out.rs");
    files.build().write(&out).unwrap();
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    fs::File::options().write(true).open(&out).unwrap().set_modified(long_ago).unwrap();
    files.build().write(&out).unwrap();
    assert_eq!(fs::metadata(&out).unwrap().modified().unwrap(), long_ago);

    fs::write(files.at("p/a.jsonm"), "string").unwrap();
    assert_eq!(files.build().stale(&out).unwrap(), std::slice::from_ref(&out));
    files.build().write(&out).unwrap();
    assert_eq!(fs::read_to_string(&out).unwrap(), files.build().generate().unwrap());
}

/// Runs itself again as the build script, which needs an environment and an output of its own.
#[test]
fn compile_tells_cargo_what_it_read() {
    const IS_SCRIPT: &str = "JSONM_TEST_IS_BUILD_SCRIPT";
    if env::var_os(IS_SCRIPT).is_some() {
        println!();
        return Build::new().dir("p").c_header("p.h").compile("patterns").unwrap();
    }
    let files = Files::new(&[
        "p/a.jsonm=import \"../x.jsonm\"; X",
        "p/sub/b.jsonmatch=b",
        "x.jsonm=def X = [string];",
    ]);
    let mut script = Command::new(env::current_exe().unwrap());
    script.args(["--exact", "compile_tells_cargo_what_it_read", "--nocapture"]);
    script.current_dir(files.at("")).env(IS_SCRIPT, "1").env("OUT_DIR", files.at(""));
    let start = SystemTime::now();
    let out = String::from_utf8(script.output().unwrap().stdout).unwrap().replace('\\', "/");
    let watched = out.lines().filter_map(|line| line.strip_prefix("cargo:rerun-if-changed="));
    let expected = ["p", "p/../x.jsonm", "p/a.jsonm", "p/sub", "p/sub/b.jsonmatch", "p.h"];
    assert_eq!(watched.collect::<Vec<_>>(), expected);
    let written = fs::read_to_string(files.at("patterns.rs")).unwrap();
    let generated = files.build().c_header(files.at("p.h")).run().unwrap();
    assert_eq!((&*written, generated.warnings().len()), (generated.code(), 1));
    assert!(
        out.lines().any(|line| line.starts_with("cargo::warning=") && line.contains("x.jsonm:1"))
    );
    // Cargo would run the script again for a watched file that is newer than its start.
    assert!(fs::metadata(files.at("p.h")).unwrap().modified().unwrap() <= start);
}

/// Cargo would run the script at every build for a path that is missing or holds `OUT_DIR`.
#[test]
fn compile_watches_every_schema_and_resource_but_nothing_that_always_changes() {
    const IS_SCRIPT: &str = "JSONM_TEST_IS_SCHEMA_SCRIPT";
    if env::var_os(IS_SCRIPT).is_some() {
        println!();
        let mut build = Build::new();
        build.resource("https://example.com/", "vendor").resource("urn:here:", ".");
        return build.schema("s/a.json").compile("schemas").unwrap();
    }
    let files = Files::new(&[
        r#"s/a.json={
            "prefixItems": [
                {"$ref": "b.yaml"},
                {"$ref": "https://example.com/c.json"},
                {"$ref": "https://json-schema.org/draft/2020-12/meta/content"}
            ],
            "$defs": {"unused": {"$ref": "gone.json"}}
        }"#,
        "s/b.yaml=type: string",
        "vendor/c.json=true",
        "target/keep",
    ]);
    let name = "compile_watches_every_schema_and_resource_but_nothing_that_always_changes";
    let mut script = Command::new(env::current_exe().unwrap());
    script.args(["--exact", name, "--nocapture"]).current_dir(files.at(""));
    let output = script.env(IS_SCRIPT, "1").env("OUT_DIR", files.at("target")).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let out = String::from_utf8(output.stdout).unwrap();
    let watched = out.lines().filter_map(|line| line.strip_prefix("cargo:rerun-if-changed="));
    let real = |path| files.at(path).canonicalize().expect(path);
    let mut watched: Vec<_> = watched.map(real).collect();
    watched.sort();
    watched.dedup();
    assert_eq!(watched, ["s", "s/a.json", "s/b.yaml", "vendor", "vendor/c.json"].map(real));
}
