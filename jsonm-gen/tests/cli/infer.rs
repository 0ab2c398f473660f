//! `infer`.

use std::{env, fs, path::Path};

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{
    Language, Loader, Source,
    format::format,
    pattern::{FileId, Program},
};
use serde_json::{Map, Value, json};

use crate::pipe;

#[track_caller]
fn infer(samples: &[Value]) -> String {
    infer_with(&[], samples)
}

/// The pattern without its heading, once it is known to be formatted and to match every sample.
#[track_caller]
fn infer_with(options: &[&str], samples: &[Value]) -> String {
    let lines: String = samples.iter().map(|sample| format!("{sample}\n")).collect();
    let pattern = pipe(lines, &[&["infer", "--lines"], options].concat()).success();
    assert_eq!(format(&Source::new("inferred", &pattern), Language::Jsonm).unwrap(), pattern);
    let (program, file) = load(&pattern);
    let matcher = Matcher::new(&program, file);
    for sample in samples {
        assert_eq!(matcher.errors(sample), [], "{sample}\n{pattern}");
    }
    pattern.split_once("\n\n").unwrap().1.trim_end().to_owned()
}

fn load(pattern: &str) -> (Program, FileId) {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("inferred", pattern), Language::Jsonm).unwrap();
    (loader.finish(), file)
}

/// Each of `samples`, that many times.
fn repeated(samples: &[Value], times: usize) -> Vec<Value> {
    samples.iter().cycle().take(times * samples.len()).cloned().collect()
}

#[test]
fn scalars_get_the_narrowest_keyword_that_fits_them_all() {
    for (samples, pattern) in [
        (json!([1, u64::MAX]), "int"),
        (json!([1, -1]), "integer"),
        (json!([-1, u64::MAX]), "number"),
        (json!([1, 1.0]), "number"),
        (json!([null, true, "a"]), "string | boolean | null"),
        (json!(["2024-02-29", "1999-12-31"]), "date"),
        (json!(["2024-02-29", "2023-02-29"]), "string"),
        (json!(["2024-02-29T10:00:00Z", null]), "datetime | null"),
        (json!(["a@example.com"]), "email"),
        (json!(["https://example.com/"]), "uri"),
        (json!(["owner:branch"]), "string"),
        (json!(["left-pad@1.3.0"]), "string"),
        (json!([[], [1, "a"]]), "[(string | int)*]"),
        (json!([[], {}]), "{ *: * } | [*] // seen only as {} or []"),
        (json!(vec![[1.5, 2.5]; 8]), "[number, number]"),
    ] {
        assert_eq!(infer(samples.as_array().unwrap()), pattern);
    }
}

#[test]
fn keys_that_some_samples_lack_are_optional() {
    let samples = [json!({"a": 1, "b\n": null}), json!({"a": 2, "b\n": 3, "c": true})];
    assert_eq!(infer(&samples), r#"{ "a": int, "b\n": int | null, "c"?: boolean, *: * }"#);
}

#[test]
fn an_object_is_open_if_a_key_was_seen_just_once() {
    let steady = repeated(&[json!({"a": 1}), json!({"a": 2, "b": {"c": 3}})], 2);
    assert_eq!(infer(&steady), r#"{ "a": int, "b"?: { "c": int } }"#);
    assert_eq!(infer_with(&["--open"], &steady), r#"{ "a": int, "b"?: { "c": int, *: * }, *: * }"#);
    assert_eq!(infer(&steady[..2]), r#"{ "a": int, "b"?: { "c": int, *: * }, *: * }"#);
    assert_eq!(infer_with(&["--closed"], &steady[..2]), r#"{ "a": int, "b"?: { "c": int } }"#);
    pipe("1", &["infer", "--open", "--closed"]).assert(2, &["--closed"]);
}

#[test]
fn what_few_of_the_samples_have_is_not_trusted() {
    let mut samples = repeated(&[json!({"id": 1})], 20);
    samples.extend(repeated(&[json!({"id": 2, "link": {"to": "https://a.example/"}})], 2));
    assert_eq!(infer(&samples), r#"{ "id": int, "link"?: { "to"?: string, *: * } }"#);
}

#[test]
fn a_value_that_was_always_blank_may_be_anything() {
    let expected = r#"{
  "a": *, // seen only as null
  "b": [*], // seen only as []
  "c": { *: * } // seen only as {}
}"#;
    assert_eq!(infer(&repeated(&[json!({"a": null, "b": [], "c": {}})], 2)), expected);
}

#[test]
fn arrays_of_fixed_mixed_types_are_tuples() {
    for (samples, pattern) in [
        (json!([["a", 1, true], ["b", null, false]]), "[string, int | null, boolean]"),
        (json!([[["a", 1], ["b", 2.5]]]), "[([string, number])*]"),
        (json!([[null, "a", 1]]), "[(*), string, int] // seen only as null"),
        (json!([["a", 1], [2, "b"]]), "[(string | int)*]"),
        (json!([["a", 1], ["b", 2, 3]]), "[(string | int)*]"),
        (json!([["a", "b"], ["c", null]]), "[(string | null)*]"),
    ] {
        assert_eq!(infer(samples.as_array().unwrap()), pattern);
    }
}

#[test]
fn keys_with_dots_or_with_unlike_values_stay_keys() {
    let settings = repeated(&[json!({"editor.font.size": 12, "editor.tab.size": 2})], 2);
    assert_eq!(infer(&settings), r#"{ "editor.font.size": int, "editor.tab.size": int }"#);
    let plugins = repeated(&[json!({"auth/jwt": true, "log/level": "all"})], 2);
    assert_eq!(infer(&plugins), r#"{ "auth/jwt": boolean, "log/level": string }"#);
}

#[test]
fn keys_that_are_data_make_a_map() {
    assert_eq!(infer(&[json!({"17": "a", "204": "b"})]), "{ /[0-9]+/: string }");
    assert_eq!(infer(&[json!({"src/a.rs": 1, "src/b.rs": 2, "LICENSE": 3})]), "{ *: int }");
    let words = ["ash", "birch", "cedar", "elm", "fir", "oak", "pine"];
    assert_eq!(infer(&words.map(|word| json!({word: 1}))), "{ *: int }");
    let huge: Map<_, _> = (0..1500).map(|n| (format!("k{n}"), json!({"n": n}))).collect();
    assert_eq!(infer(&[huge.into()]), r#"{ *: { "n": int } }"#);
    let value = |n| if n % 2 == 0 { json!("a") } else { json!(true) };
    let labels: Vec<_> = (0..14).map(|n| json!({format!("label{n}"): value(n)})).collect();
    assert_eq!(infer(&labels), "{ *: string | boolean }");
}

#[test]
fn a_tag_that_explains_the_other_keys_makes_a_union() {
    let samples = [
        json!({"x": 1, "type": "mouse_down"}),
        json!({"type": "key", "code": "a"}),
        json!({"x": 2, "type": "mouse_up"}),
    ];
    let expected = r#"def MouseDown = { "x": int, "type": "mouse_down" | "mouse_up" };

def Key = { "type": "key", "code": string };

MouseDown | Key"#;
    assert_eq!(infer(&repeated(&samples, 2)), expected);
    assert_eq!(infer(&samples), r#"{ "x"?: int, "type": string, "code"?: string, *: * }"#);

    let payloads = [json!({"op": 1, "data": {"a": 1}}), json!({"op": 2, "data": {"b": 1}})];
    assert!(infer(&repeated(&payloads, 2)).ends_with("Op1 | Op2"));
    let alike = [json!({"type": "cat", "age": 1}), json!({"type": "dog", "age": 2})];
    assert_eq!(infer(&repeated(&alike, 2)), r#"{ "type": string, "age": int }"#);
}

#[test]
fn repeated_shapes_become_defs_named_after_their_keys() {
    let address = json!({"city": "a", "zip": "b"});
    let leaf = json!({"text": "b", "replies": []});
    let sample = json!({
        "billing_address": address,
        "shipping_address": address,
        "comments": [{"text": "a", "replies": [leaf]}],
    });
    let expected = r#"def Address = { "city": string, "zip": string };

def Comment = { "text": string, "replies": [(Comment)*] };

{ "billing_address": Address, "shipping_address": Address, "comments": [(Comment)*] }"#;
    assert_eq!(infer(&repeated(&[sample], 2)), expected);
}

#[test]
fn a_tree_of_tagged_nodes_gets_one_def_for_each_tag() {
    fn node(rng: &mut Rng, depth: usize) -> Value {
        match rng.usize(..depth.min(3)) {
            0 => json!({"type": "num", "value": 1}),
            1 => json!({"type": "neg", "operand": node(rng, depth - 1)}),
            _ => {
                json!({"type": "add", "left": node(rng, depth - 1), "right": node(rng, depth - 1)})
            }
        }
    }
    let mut rng = Rng::with_seed(2);
    let pattern = infer(&(0..40).map(|_| node(&mut rng, 6)).collect::<Vec<_>>());
    let mut defs: Vec<_> = pattern.split("def ").skip(1).map(|def| &def[..4]).collect();
    defs.sort();
    assert_eq!(defs, ["Add ", "Neg ", "Num "], "{pattern}");
}

#[test]
fn long_unions_and_objects_are_wrapped() {
    let event = |n| json!({"kind": format!("something_{n}"), format!("only_{}", n % 20): n});
    let pattern = infer(&(0..60).chain(0..60).map(event).collect::<Vec<_>>());
    assert!(pattern.contains("\n  | Something"), "{pattern}");
    assert!(pattern.lines().all(|line| line.len() <= 100), "{pattern}");
}

#[test]
fn the_deepest_documents_give_patterns_within_the_limits() {
    let wrappers: [fn(usize, Value) -> Value; 3] = [
        |_, inner| json!([inner, null]),
        |_, inner| json!({"next": inner}),
        |level, inner| json!({format!("k{level}"): inner}),
    ];
    for wrap in wrappers {
        let deep = (0..127).fold(json!(1), |inner, level| wrap(level, inner));
        assert!(infer(&[deep]).contains("int"));
    }
}

#[test]
fn bad_samples_are_reported_and_the_others_used() {
    pipe("1\nnope\n2", &["infer", "--lines"]).assert(1, &["<stdin>:2:1", "2 samples", "\nint\n"]);
    pipe("\n", &["infer", "--lines"]).assert(1, &["no sample"]);
}

/// Few keys and tags, so that objects at different places are often alike.
fn random(rng: &mut Rng, depth: usize) -> Value {
    const KEYS: [&str; 10] =
        ["a", "items", "type", "ok", "", "12", "a/b", "é\"\u{202e}", "Item", "root"];
    let scalars = json!([null, true, 0, -1, u64::MAX, 0.5, -0.0, "", "x", "2020-01-01", "::1"]);
    match rng.usize(..if depth == 0 { 3 } else { 9 }) {
        0..3 => rng.choice(scalars.as_array().unwrap()).unwrap().clone(),
        3 => (0..rng.usize(..4)).map(|_| random(rng, depth - 1)).collect(),
        4..7 => {
            let tag = rng.usize(..4);
            json!({"type": format!("t{tag}"), KEYS[tag % 2]: random(rng, depth - 1), KEYS[4 + tag]: 1})
        }
        _ => {
            let keys = &KEYS[rng.usize(..KEYS.len())..];
            let count = rng.usize(..6);
            (0..count).map(|_| (*rng.choice(keys).unwrap(), random(rng, depth - 1))).collect()
        }
    }
}

#[test]
fn every_sample_matches_the_pattern() {
    let mut rng = Rng::with_seed(9);
    let mut with_defs = 0;
    for _ in 0..300 {
        let depth = rng.usize(1..7);
        let samples: Vec<_> = (0..rng.usize(1..12)).map(|_| random(&mut rng, depth)).collect();
        with_defs += usize::from(infer(&samples).starts_with("def"));
    }
    assert!(with_defs > 100, "only {with_defs} patterns had defs");
}

/// For each set of real documents: how many of the rest a pattern from the first 50 accepts, and
/// how many of the set's invalid cases it refuses.
#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn patterns_from_the_corpus_accept_the_next_document() {
    let corpus = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS names the corpus");
    let folder = Path::new(&corpus).join("schemas/real");
    let parse = |text: &str| jsonm_runtime::parse_value(text.as_bytes()).unwrap();
    let read = |name: String| {
        Vec::from_iter(fs::read_to_string(folder.join(name)).unwrap().lines().map(parse))
    };
    let files =
        fs::read_dir(&folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let mut sets: Vec<_> =
        files.filter_map(|it| Some(it.strip_suffix(".cases.jsonl")?.to_owned())).collect();
    sets.sort();
    let mut totals = [0; 4];
    for set in sets {
        let documents = read(format!("{set}.jsonl"));
        let (samples, rest) = documents.split_at(documents.len().min(50));
        let cases = read(format!("{set}.cases.jsonl"));
        let invalid = cases.iter().filter(|case| case["match"] == false);
        let invalid: Vec<_> = invalid.map(|case| parse(case["input"].as_str().unwrap())).collect();
        let (program, file) = load(&infer(samples));
        let matcher = Matcher::new(&program, file);
        let accepted = rest.iter().filter(|it| matcher.is_match(it)).count();
        let refused = invalid.iter().filter(|it| !matcher.is_match(it)).count();
        println!(
            "{set}: accepts {accepted} of {}, refuses {refused} of {}",
            rest.len(),
            invalid.len()
        );
        let counts = [accepted, rest.len(), refused, invalid.len()];
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += count);
    }
    let [accepted, valid, refused, invalid] = totals;
    println!("all: accepts {accepted} of {valid}, refuses {refused} of {invalid}");
    assert!(valid > 0 && 100 * accepted >= 95 * valid && 100 * refused >= 85 * invalid);
}
