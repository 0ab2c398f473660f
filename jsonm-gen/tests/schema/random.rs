//! Random `.jsonm` files, over the values and keys that `documents` has.

use fastrand::Rng;

const SCALARS: [&str; 16] = [
    "*",
    "raw",
    "null",
    "true",
    "boolean",
    "number[0, 1.5)",
    "number % 0.5",
    "whole[-1, 1]",
    "1.5",
    "int",
    "string",
    "string(1, 1)",
    r#""a""#,
    "/a.?/",
    "/(?!a)[a-zé]+/",
    "email",
];

pub fn file(rng: &mut Rng) -> String {
    format!(
        "def A = [(A | {})*] | {};\n{}",
        pattern(rng, 0, false),
        pattern(rng, 1, false),
        pattern(rng, 3, true)
    )
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn pattern(rng: &mut Rng, depth: u32, may_refer: bool) -> String {
    let inner = |rng: &mut Rng| pattern(rng, depth - 1, may_refer);
    match if depth == 0 { 0 } else { rng.u8(..9) } {
        1 if may_refer => "A".to_owned(),
        2 | 3 => format!("({} {} {})", inner(rng), pick(rng, &["|", "|", "&"]), inner(rng)),
        4 => format!("!({})", inner(rng)),
        5 => {
            let first = if rng.bool() { format!("({}), ", inner(rng)) } else { String::new() };
            let (rest, count) = (inner(rng), pick(rng, &["*", "+", "?", "{2}"]));
            format!("([{first}({rest}){count}]{})", pick(rng, &["", "", "(1, 2)", " unique"]))
        }
        6..=8 => {
            let mut keys =
                vec![pick(rng, &[r#""a""#, r#""a"?"#]), r#""b"?"#, "/a.+/", "/.*b/", "*"];
            keys.retain(|_| rng.bool());
            let members: Vec<_> = keys.iter().map(|key| format!("{key}: {}", inner(rng))).collect();
            format!("({{{}}}{})", members.join(", "), pick(rng, &["", "", "(0, 2)"]))
        }
        _ => pick(rng, &SCALARS).to_owned(),
    }
}
