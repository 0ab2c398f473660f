//! Holds the warnings that claim a proof to the interpreter: no value may refute one.

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{Language, Loader, Source, lint};
use serde_json::{Value, json};

const SCALARS: &str = r#"* null true boolean 1 1.0 -1 int integer whole float number int[1,2] u8%2
    number(0,1] number[1,)%0.5 whole[,0] "a" "" string string(1,) /a*/ /b+/ Tree"#;

fn pattern(rng: &mut Rng, depth: u32) -> String {
    let choose = |rng: &mut Rng, list: &'static str| {
        rng.choice(Vec::from_iter(list.split_whitespace())).unwrap().trim_start_matches('_')
    };
    let inner = |rng: &mut Rng| pattern(rng, depth - 1);
    match if depth == 0 { 9 } else { rng.u8(..10) } {
        0..=2 => {
            let mut members = Vec::new();
            for key in [r#""a" "a"? _ _"#, r#""b" "b"? _ _ _"#, "/b|c/ _ _ _", "* _"] {
                let key = choose(rng, key);
                members.extend((!key.is_empty()).then(|| format!("{key}: {}", inner(rng))));
            }
            format!("{{{}}}{}", members.join(", "), choose(rng, "_ _ _ _ (1) (2,)"))
        }
        3..=4 => {
            let count = rng.usize(..3);
            let entry = |_| format!("({}){}", inner(rng), choose(rng, "_ _ * ? +"));
            let entries = Vec::from_iter((0..count).map(entry)).join(", ");
            format!("[{entries}]{}", choose(rng, "_ _ _ (1) (2,) unique"))
        }
        5 => format!("({} | {})", inner(rng), inner(rng)),
        6 => format!("({} & {})", inner(rng), inner(rng)),
        7 => format!("!{}", inner(rng)),
        _ => choose(rng, SCALARS).to_owned(),
    }
}

fn values() -> Vec<Value> {
    let scalars = json!([null, true, false, 0, 1, 2, -1, 1.0, 0.5, -2.0, u64::MAX, "", "a", "b"]);
    let mut values = scalars.as_array().unwrap().clone();
    values.extend([json!([]), json!({})]);
    for a in values.clone() {
        values.extend([json!([a]), json!({"a": a}), json!({"b": a}), json!({"d": a})]);
        for b in [json!(null), json!(1), json!("a")] {
            values.extend([json!([a, b]), json!({"a": a, "b": b}), json!({"a": b, "c": a})]);
        }
    }
    values
}

#[test]
fn no_value_refutes_a_contradiction_or_a_covered_branch() {
    let (mut rng, values) = (Rng::with_seed(5), values());
    let mut proofs = [0; 2];
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| {
            let depth = rng.u32(..3);
            pattern(&mut rng, depth)
        });
        // Line 2 claims that nothing matches both, and line 3 that `A` covers `B`.
        let defs = format!("def Tree = [(Tree | 1)*]; def A = {a}; def B = {b};");
        let text = format!("{defs}\ndef Both = A & B;\nA | B");
        let mut loader = Loader::new();
        let file = loader.load_source(Source::new("a", &text), Language::Jsonm).unwrap();
        let program = loader.finish();
        let [a, b] = [1, 2].map(|def| {
            Matcher::of_node(&program, file, program[jsonm_parse::pattern::DefId(def)].body)
        });
        for warning in lint::warnings(&program, &[file]) {
            let start = warning.location().unwrap().1.start;
            let is_covered = start == text.len() - 1;
            if is_covered || (start > defs.len() && warning.message().starts_with("nothing")) {
                let refutes = |it: &&Value| b.is_match(it) && a.is_match(it) != is_covered;
                assert_eq!(values.iter().find(refutes), None, "{text}\n{warning}");
                proofs[usize::from(is_covered)] += 1;
            }
        }
    }
    assert!(proofs[0] > 500 && proofs[1] > 50, "{proofs:?}");
}
