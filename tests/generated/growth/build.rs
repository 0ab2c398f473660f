//! Compiles the pattern of each load, and the large ones.

mod defaults;
#[expect(dead_code, reason = "the texts are for the tests")]
mod loads;

use std::{env, fs, path::PathBuf};

use jsonm_codegen::Build;
use test_harness::{Language, Suite};

/// Recursive patterns in which each `✓` counts the values that reach it.
const COUNTED: [&str; 7] = [
    r#"def T = ({"a": T, "n": int} ✓) | [(int ✓)*]; T"#,
    r#"def T = {"a": T, "n": int[0, 5]} | {"a": T, "n": int[5, 9]} | [(int ✓)*]; T"#,
    r#"def T = ({"a": T, "n": int[0, 5]} ✓) | ({"a": T, "n": int[5, 9]} ✓) | [(int ✓)*]; T"#,
    r#"def T = ({"a": T, "n": int[0, 5]} | {"a": T, "n": int[5, 9]} | [(int ✓)*]) ✓; T"#,
    r#"def T = ({"a": T, "n": int} ✓) | ([(T)*] ✓) | (int ✓); T"#,
    r#"def T = {"a": T, "n": 1} | {"a": T, "n": 9} | [(int ✓)*]; T"#,
    r#"def T = ({"a": T, "n": int} ✓) | [(int ✓)*]; {"a": x @ T, "n": int[0, 5]} | {"a": y @ T, "n": int}"#,
];

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    let patterns = loads::all().into_iter().map(|load| (load.language, load.source)).collect();
    Suite { patterns, serde: false }.compile("loads")?;

    Suite { patterns: vec![(Language::Jsonm, ring(31))], serde: false }.compile("ring")?;

    let counted = COUNTED.map(|it| (Language::Jsonm, it.replace('✓', "where crate::steps::count")));
    Suite { patterns: counted.into(), serde: false }.compile("counted")?;

    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    defaults::generate(&out_dir)?;

    let words = out_dir.join("words.json");
    fs::write(&words, r#"{"type": "array", "items": {"pattern": "^(?!(\\w+)+-\\1$)"}}"#)?;
    Build::new().schema(words).run()?.write(out_dir.join("backtracking.rs"))?;

    let fields = out_dir.join("fields.jsonm");
    let many = members(400, |n| format!(r#""f{n}"?: string"#));
    fs::write(&fields, format!(r#"def Node = {{{many}, "next"?: Node}}; Node"#))?;
    Build::new().file(fields).serde(true).to_json(true).run()?.write(out_dir.join("written.rs"))?;

    let folder = out_dir.join("large");
    fs::create_dir_all(&folder)?;
    let sources = [("wide", wide_and_recursive()), ("costly", costly_items())];
    for (name, source) in sources {
        fs::write(folder.join(format!("{name}.jsonm")), source)?;
    }
    Build::new().dir(&folder).run()?.write(folder.with_extension("rs"))?;
    let mut generous = Build::new();
    generous.file(folder.join("costly.jsonm")).memory_ratio(10_000);
    Ok(generous.run()?.write(folder.with_file_name("generous.rs"))?)
}

fn members(count: usize, member: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(member)).join(", ")
}

/// Defs that each refer to the next eight.
fn ring(count: usize) -> String {
    let def = |n| {
        let next = |k| format!(r#""r{k}"?: string | R{}"#, (n + k + 1) % count);
        format!("def R{n} = {{{}}};", members(8, next))
    };
    (0..count).map(def).collect::<String>() + "R0"
}

/// A value of its type takes 38 KB, so a few of them in each frame would soon fill a stack.
fn wide_and_recursive() -> String {
    let fields = members(40, |n| format!(r#""f{n}"?: string"#));
    let parts = members(40, |n| format!(r#""p{n}"?: Part"#));
    format!(r#"def Part = {{{fields}}}; def Node = {{{parts}, "next"?: Node}}; Node"#)
}

/// Each `{}` in its list takes nearly 10 KB.
fn costly_items() -> String {
    let fields = members(20, |n| format!(r#""f{n}"?: string"#));
    let parts = members(20, |n| format!(r#""p{n}"?: Part"#));
    format!("def Part = {{{fields}}}; [({{{parts}}})*]")
}
