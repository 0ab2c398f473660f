//! Compiles the pattern of each load, and the large ones.

#[expect(dead_code, reason = "the texts are for the tests")]
mod loads;

use std::{env, fs, path::Path};

use jsonm_codegen::Build;
use test_harness::{Language, Suite};

pub fn generate() -> Result<(), Box<dyn std::error::Error>> {
    let patterns = loads::all().into_iter().map(|load| (load.language, load.source)).collect();
    Suite { patterns, serde: false }.compile("loads")?;

    Suite { patterns: vec![(Language::Jsonm, ring(31))], serde: false }.compile("ring")?;

    let folder = Path::new(&env::var("OUT_DIR")?).join("large");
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
