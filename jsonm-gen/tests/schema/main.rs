//! `jsonm-gen schema`: the schema accepts every matching document, and if it comes with no warning
//! it accepts no other. That holds for the `jsonschema` crate, and for jsonm when it reads it back.

mod formats;
mod random;

use std::{env, fs, path::Path, process::Command};

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{
    Language, Loader, Source,
    pattern::{FileId, Program},
};
use serde_json::{Value, json};

struct Converted {
    schema: Value,
    warnings: String,
}

/// Saves the files and converts the first.
fn convert_files(files: &[(&str, &str)]) -> Converted {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_jsonm-gen"));
    let output = command.args(["schema", files[0].0]).current_dir(&folder).output().unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{files:?}: {err}");
    // Warnings about the pattern itself point into it, and say nothing of the schema.
    let is_loss = |line: &&str| line.starts_with("warning: ") && line.contains(" (in ");
    let warnings = err.lines().filter(is_loss).map(|line| format!("{line}\n")).collect();
    Converted { schema: serde_json::from_slice(&output.stdout).unwrap(), warnings }
}

fn convert(language: Language, text: &str) -> Converted {
    convert_files(&[(&format!("pattern.{}", language.name()), text)])
}

fn import(schema: &Value) -> (Program, FileId) {
    let mut loader = Loader::new();
    let file = loader.load_schema_source(Source::new("exported.json", &schema.to_string()));
    let file = file.unwrap_or_else(|faults| panic!("{}", faults[0]));
    (loader.finish(), file)
}

/// Holds the schema of `text` to the interpreter's answers, and returns its warnings.
fn check(language: Language, text: &str, macros: Vec<(String, Value)>, values: &[Value]) -> String {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("<test>", text), language).unwrap();
    let program = loader.finish();
    let matcher = Matcher::new(&program, file).with_macros(macros);
    let Converted { schema, warnings } = convert(language, text);
    let validator = jsonschema::validator_for(&schema).unwrap_or_else(|e| panic!("{text}: {e}"));
    let (imported, root) = import(&schema);
    let imported = Matcher::new(&imported, root);
    for value in values {
        let matches = matcher.is_match(value);
        if matches || warnings.is_empty() {
            assert_eq!(validator.is_valid(value), matches, "{text}\n{schema}\non {value}");
            assert_eq!(
                imported.is_match(value),
                matches,
                "read back: {text}\n{schema}\non {value}"
            );
        }
    }
    warnings
}

/// Scalars, and small arrays and objects of them.
fn documents() -> Vec<Value> {
    let scalars = json!([null, true, 0, 1, 1.0, 1.5, -1, u64::MAX, 1e20, "", "a", "ab", "b", "é"]);
    let mut values = scalars.as_array().unwrap().clone();
    let mut rng = Rng::with_seed(1);
    let children = [json!(null), json!(1), json!(1.0), json!("a"), json!([]), json!([1.0])];
    let child = |rng: &mut Rng| children[rng.usize(..children.len())].clone();
    for _ in 0..200 {
        values.push((0..rng.usize(..4)).map(|_| child(&mut rng)).collect());
        let keys: Vec<_> =
            ["a", "ab", "b", "a."].into_iter().filter(|_| rng.u8(..3) == 0).collect();
        values.push(keys.into_iter().map(|key| (key, child(&mut rng))).collect());
    }
    values
}

#[test]
fn a_request_body_reads_as_if_written_by_hand() {
    let pattern = r#"
        /// A place.
        def Point = [number[-90, 90], number];
        /// A new user.
        {
            /// Shown to others.
            "name": string(1, 64) | null,
            "plan": "free" | "pro",
            "age"?: int[13, 150),
            "since": datetime,
            "trail": [(Point)+],
            !"password": *,
            *: *
        }"#;
    let expected = json!({
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "description": "A new user.",
        "type": "object",
        "properties": {
            "name": {
                "description": "Shown to others.",
                "type": ["string", "null"], "minLength": 1, "maxLength": 64
            },
            "plan": {"type": "string", "enum": ["free", "pro"]},
            "age": {"type": "integer", "minimum": 13, "exclusiveMaximum": 150},
            "since": {"type": "string", "format": "date-time"},
            "trail": {"type": "array", "items": {"$ref": "#/$defs/Point"}, "minItems": 1},
            "password": false
        },
        "required": ["name", "plan", "since", "trail"],
        "$defs": {"Point": {
            "description": "A place.",
            "type": "array",
            "prefixItems": [{"type": "number", "minimum": -90, "maximum": 90}, {"type": "number"}],
            "minItems": 2, "maxItems": 2
        }}
    });
    let Converted { schema, warnings } = convert(Language::Jsonm, pattern);
    assert_eq!(schema.to_string(), expected.to_string());
    let warnings: Vec<_> = warnings.lines().collect();
    assert!(matches!(warnings[..], [age, since]
        if age.ends_with(r#"(in "age")"#) && since.ends_with(r#"(in "since")"#)));
}

#[test]
fn what_json_schema_can_say_is_exact() {
    let patterns = [
        (Language::Jsonm, "*"),
        (Language::Jsonm, "!*"),
        (Language::Jsonm, r#""a" | null | true | 1.5 | string(2)"#),
        (Language::Jsonm, r#"("a" | "b") & * | boolean"#),
        (Language::Jsonm, "number(0, 1] | number[1.5, ] | string"),
        (Language::Jsonm, "number(18446744073709551615, 100000000000000000001)"),
        (Language::Jsonm, "number[100000000000000000001, ] | number[, -9223372036854775809]"),
        (Language::Jsonm, "!/a.?/ & string(1, )"),
        (Language::Jsonm, "[(number){2}, (*){0}, (string)?] | [(null)*, null](, 2)"),
        (Language::Jsonm, r#"{"a."?: null, !"b": *, /a.+/: number, /a.*/: string, *: [*]}"#),
        (Language::Jsonm, "whole[0, 1] | number[1.5, ] % 0.5 | whole % 1e20"),
        (Language::Jsonm, "[(raw)*] unique | {*: raw}(1, 2)"),
        (Language::Jsonm, r#"def B = {"a"?: whole = 1, *: *}; {...B, #[name = "x"] "b": null}"#),
        (Language::Jsonm, r#"{"a": *, *: *} & {"b"?: null, *: *} & !{"ab": *, *: *}"#),
        (Language::Jsonm, r#"{"a"?: null, /\p{L}+/: string} | email"#),
        (Language::Jsonm, "def T = number | [(T)*]; !T"),
        (Language::Jspec, r#"(string ^ "a.*" ^ ".*b" ^ null ^ *)"#),
        (Language::Rejson, r#"[1 *] ^ [1] | {"a": A = 1 ?}"#),
    ];
    let documents = documents();
    for (language, text) in patterns {
        assert_eq!(check(language, text, Vec::new(), &documents), "", "{text}");
    }
}

#[test]
fn the_rest_is_loosened_and_named_also_under_negation() {
    let patterns = [
        (Language::Jsonm, "int", "`1.0`"),
        (Language::Jsonm, "(1.0 | float[1.5, ])", "`1.0`"),
        (Language::Jsonm, "uuid", "`format`"),
        (Language::Jsonm, r"/(.)\1?+/", "ECMA-262"),
        (Language::Jsonm, r"{/(.)\1?+/: null, *: number}", "ECMA-262"),
        (Language::Jsonm, r"{/(b)\1?/: null, /(a)\1?b?/: *}", "ECMA-262"),
        (Language::Jsonm, "[null, (number)*, string]", "sequences"),
        (Language::Jsonm, "[(*)*, null]", "sequences"),
        (Language::Jsonm, "(A & !B)", "(in I)"),
        (Language::Jspec, r#"{"a": *, ("a.*": string | "b": null)x1-2}"#, "groups"),
        (Language::Jspec, "(int ^ number)", "`^`"),
        (Language::Jspec, "<ONE>", "macro"),
    ];
    let documents = documents();
    for (language, text, named) in patterns {
        let defs = match language {
            Language::Jsonm => "def A = [(A | number)*]; def B = [I] | [B]; def I = 1;",
            _ => "",
        };
        for negations in ["", "!", "!!"] {
            let (text, macros) =
                (format!("{defs}{negations}{text}"), vec![("ONE".into(), json!(1))]);
            assert!(check(language, &text, macros, &documents).contains(named), "{text}");
        }
    }
    assert!(
        check(Language::Rejson, "[1, null] ^ [_ ?]", Vec::new(), &documents).contains("interleave")
    );
}

#[test]
fn defs_of_one_name_stay_apart() {
    let Converted { schema, .. } = convert_files(&[
        ("a.jsonm", r#"import "b.jsonm"; def Idé = string; [Idé, B]"#),
        ("b.jsonm", r#"import "c.jsonm"; def B = Idé;"#),
        ("c.jsonm", "def Idé = null;"),
    ]);
    assert!(jsonschema::is_valid(&schema, &json!(["a", null])));
    assert!(!jsonschema::is_valid(&schema, &json!(["a", "a"])));
}

#[test]
fn schemas_grow_with_their_patterns_only() {
    let defs: String = (0..40).map(|n| format!("def D{} = [D{n}, !D{n}];", n + 1)).collect();
    let spread = |n| format!(r#"def S{} = {{"a": {{...S{n}}}, "b": {{...S{n}}}}};"#, n + 1);
    let spreads: String = (0..30).map(spread).collect();
    let patterns = [
        (Language::Jsonm, format!("def D0 = int; {defs} D40")),
        (Language::Jsonm, format!("{}1{}", "[(".repeat(30), "){16}, null]".repeat(30))),
        (Language::Jspec, format!("{}1{}", "(2 ^ !".repeat(30), ")".repeat(30))),
    ];
    for (language, text) in patterns {
        assert!(convert(language, &text).schema.to_string().len() < 20 * text.len(), "{text}");
    }
    let text = format!("def S0 = {{}}; {spreads} S30");
    assert!(convert(Language::Jsonm, &text).schema.to_string().len() < 100 * text.len());
}

#[test]
fn an_object_root_has_its_type_and_properties_at_the_top() {
    let defs = r#"def A = {"x": int, "next"?: A, *: *}; def B = A; def C = {"y": *, *: *};"#;
    for root in ["A", "B", "all @ B", "A where crate::f", "A & C", "B & !C"] {
        let Converted { schema, .. } = convert(Language::Jsonm, &format!("{defs} {root}"));
        assert_eq!(schema["type"], "object", "{schema}");
        assert_eq!(schema["properties"]["x"]["type"], "integer", "{schema}");
        assert!(schema.get("$ref").is_none(), "{schema}");
    }
    assert_eq!(convert(Language::Jsonm, &format!("{defs} A | C")).schema["type"], "object");
    assert!(convert(Language::Jsonm, &format!("{defs} A | [A]")).schema.get("type").is_none());
}

/// Without the `u` flag, JavaScript reads a class by UTF-16 units, and `\u{…}` as its characters.
#[test]
fn the_ranges_of_a_key_are_in_order_without_the_u_flag() {
    let pattern = r#"{"u1": null, /[\p{L}\uE000-\x{1F600}]+/: string}"#;
    let Converted { schema, .. } = convert(Language::Jsonm, pattern);
    let key = schema["patternProperties"].as_object().unwrap().keys().next().unwrap();
    let units: Vec<_> = key.encode_utf16().collect();
    let ranges = units.windows(3).filter(|it| it[1] == u16::from(b'-') && it[2] >= 0xd800);
    assert_eq!(ranges.map(|it| it[0] <= it[2]).reduce(|a, b| a && b), Some(true), "{key}");
    assert!(key.starts_with("^(?!u1$)"), "{key}");
    let values = ["é", "𠀀", "😀", "😁", "1"].map(|key| json!({ "u1": null, key: "" }));
    assert_eq!(check(Language::Jsonm, pattern, Vec::new(), &values), "");
}

#[test]
fn what_only_a_schema_can_say_is_exported_exactly() {
    let schemas = [
        json!({"oneOf": [{"type": "integer"}, {"minimum": 1}], "type": ["number", "null"]}),
        json!({"if": {"required": ["a"]}, "then": {"required": ["b"]}, "else": {"maxProperties": 1}}),
        json!({"contains": {"const": 1}, "minContains": 0, "maxContains": 1}),
        json!({"propertyNames": {"pattern": "b"}, "dependentRequired": {"b": ["ab"]}}),
        json!({"prefixItems": [{"type": "null"}, {"type": "number"}], "items": {"type": "string"}}),
        json!({
            "anyOf": [{"properties": {"a": {"const": 1}}}, {"patternProperties": {"b$": {"type": "null"}}}],
            "unevaluatedProperties": {"type": "array"}
        }),
        json!({
            "anyOf": [{"prefixItems": [{"type": "null"}]}, {"contains": {"type": "string"}}],
            "unevaluatedItems": {"const": 1}
        }),
    ];
    for original in schemas {
        let Converted { schema, warnings } = convert_files(&[("a.json", &original.to_string())]);
        assert_eq!(warnings, "", "{original}");
        let [before, after] = [&original, &schema].map(|it| jsonschema::validator_for(it).unwrap());
        for value in documents() {
            assert_eq!(after.is_valid(&value), before.is_valid(&value), "{schema}\non {value}");
        }
    }
}

#[test]
fn random_patterns_keep_their_answers() {
    let (mut rng, documents) = (Rng::with_seed(7), documents());
    let is_exact = |text: &String| check(Language::Jsonm, text, Vec::new(), &documents).is_empty();
    let exact = (0..120).map(|_| random::file(&mut rng)).filter(is_exact).count();
    assert!((40..120).contains(&exact), "{exact} are exact");
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn corpus_rows_keep_their_answers() {
    let corpus = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS");
    let parse = |text: &Value| serde_json::from_str::<Value>(text.as_str()?).ok();
    for language in [Language::Jsonm, Language::Jspec, Language::Rejson] {
        let path = Path::new(&corpus).join(format!("conformance/{}.jsonl", language.name()));
        let (mut patterns, mut exact, mut documents) = (0, 0, 0);
        for line in fs::read_to_string(path).unwrap().lines() {
            let row: Value = serde_json::from_str(line).unwrap();
            let Some(cases) = row["cases"].as_array() else { continue };
            let values: Vec<_> = cases.iter().filter_map(|case| parse(&case["input"])).collect();
            let macros = row["env"].as_object().into_iter().flatten();
            let macros = macros.filter_map(|(name, text)| Some((name.clone(), parse(text)?)));
            let warnings =
                check(language, row["source"].as_str().unwrap(), macros.collect(), &values);
            patterns += 1;
            exact += usize::from(warnings.is_empty());
            documents += values.len();
        }
        assert!(exact > 0, "no row of {} is exact", language.name());
        println!("{}: {patterns} patterns, {exact} exact, on {documents} cases", language.name());
    }
}
