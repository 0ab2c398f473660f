//! Holds the analysis, and the warnings that rest on it, to the interpreter: no value may refute a proof.

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{
    Language, Loader, Source, lint,
    pattern::{Answer, DefId, FileId, Kind, Program, Survey, Tag},
};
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

fn schema(rng: &mut Rng, depth: u32) -> Value {
    let leaves = json!([true, false, {"type": "null"}, {"type": "integer"}, {"type": ["string", "array"]},
        {"const": 1}, {"const": "a"}, {"enum": [1, "b", true]}, {"minimum": 1}, {"multipleOf": 2},
        {"maxLength": 0}, {"pattern": "^a"}, {"required": ["a"]}, {"minItems": 1}, {"maxProperties": 1}]);
    let choice = if depth == 0 { 9 } else { rng.u8(..10) };
    let leaf = rng.choice(leaves.as_array().unwrap()).unwrap().clone();
    let mut inner = || schema(rng, depth - 1);
    match choice {
        0 => json!({"type": "object", "properties": {"a": inner()}, "required": ["a"]}),
        1 => json!({"properties": {"b": inner()}, "additionalProperties": inner()}),
        2 => json!({"type": "array", "prefixItems": [inner()], "items": inner()}),
        3 => json!({"anyOf": [inner(), inner()]}),
        4 => json!({"oneOf": [inner(), inner()]}),
        5 => json!({"allOf": [inner(), inner()]}),
        6 => json!({"not": inner()}),
        7 => json!({"if": inner(), "then": inner(), "else": inner()}),
        _ => leaf,
    }
}

fn kind(value: &Value) -> Kind {
    match value {
        Value::Null => Kind::Null,
        Value::Bool(_) => Kind::Bool,
        Value::Number(_) => Kind::Number,
        Value::String(_) => Kind::String,
        Value::Array(_) => Kind::Array,
        Value::Object(_) => Kind::Object,
    }
}

fn is_tag(value: &Value, tag: &Tag) -> bool {
    match tag {
        Tag::String(text) => value == text,
        Tag::Integer(integer) => value.as_f64() == Some(*integer as f64),
        Tag::Bool(flag) => value == flag,
    }
}

/// Checks every answer about the defs `A` and `B`, and gives those to `overlap` and `implies`.
fn checked_answers(program: &Program, values: &[Value], text: &str) -> [Answer; 2] {
    let body = |name| program.defs().find(|(_, def)| def.name == name).unwrap().1.body;
    let (a, b, survey) = (body("A"), body("B"), Survey::new(program));
    let [in_a, in_b] = [a, b].map(|node| Matcher::of_node(program, FileId(0), node));
    let matched = Vec::from_iter(values.iter().filter(|value| in_a.is_match(value)));
    for &value in &matched {
        assert!(survey.kinds(a).has(kind(value)), "{value} against {text}");
        let tags = survey.tags(a, "a").filter(|_| value.is_object());
        assert!(tags.is_none_or(|it| it.iter().any(|tag| is_tag(&value["a"], tag))), "{text}");
    }
    // Every literal that a node can list is among `values`, so a witness must be too.
    let share = matched.iter().any(|value| in_b.is_match(value));
    let is_implied = matched.iter().all(|value| in_b.is_match(value));
    let answers = [survey.overlap(a, b), survey.implies(a, b)];
    for (answer, truth) in answers.into_iter().zip([share, is_implied]) {
        assert_ne!(answer, if truth { Answer::No } else { Answer::Yes }, "{answers:?} for {text}");
    }
    assert!(!(share && survey.are_disjoint(&[a, b])), "{text}");
    answers
}

#[test]
fn no_value_refutes_an_answer() {
    let (mut rng, values, mut answers) = (Rng::with_seed(6), values(), Vec::new());
    for round in 0..3000 {
        let (mut loader, depths) = (Loader::new(), [rng.u32(..3), rng.u32(..3)]);
        let text = if round % 2 == 0 {
            let [a, b] = depths.map(|depth| pattern(&mut rng, depth));
            let text = format!("def Tree = [(Tree | 1)*]; def A = {a}; def B = {b};");
            loader.load_source(Source::new("a", &text), Language::Jsonm).unwrap();
            text
        } else {
            let [a, b] = depths.map(|depth| schema(&mut rng, depth));
            let text = json!({"$defs": {"A": a, "B": b}}).to_string();
            loader.load_schema_source(Source::new("a.json", &text)).unwrap();
            text
        };
        let program = if round % 4 < 2 { loader.finish() } else { loader.finish_as_written() };
        answers.push(checked_answers(&program, &values, &text));
    }
    for (question, answer) in
        [0, 1].into_iter().flat_map(|it| [(it, Answer::Yes), (it, Answer::No)])
    {
        let times = answers.iter().filter(|it| it[question] == answer).count();
        assert!(times > 200, "question {question} got {answer:?} {times} times");
    }
}

#[test]
fn a_spent_budget_gives_unknown() {
    // Each level doubles the pairs of branches that a proof has to compare.
    let levels = |name: &str, leaf: u8| {
        let level = |n: u32| format!("def {name}{} = [{name}{n}] | [{name}{n}, 0];", n + 1);
        format!("def {name}0 = {leaf};{}", String::from_iter((0..14).map(level)))
    };
    let mut loader = Loader::new();
    loader
        .load_source(Source::new("a", &(levels("A", 1) + &levels("B", 2))), Language::Jsonm)
        .unwrap();
    let program = loader.finish();
    let survey = Survey::new(&program);
    let overlap =
        |level| survey.overlap(program[DefId(level)].body, program[DefId(15 + level)].body);
    assert_eq!(overlap(3), Answer::No);
    assert!((0..1000).map(|_| overlap(14)).all(|answer| answer == Answer::Unknown));
    assert!(survey.is_exhausted());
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
        let [a, b] = [1, 2].map(|def| Matcher::of_node(&program, file, program[DefId(def)].body));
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
