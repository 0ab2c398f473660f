//! Random schemas and documents get the `jsonschema` crate's answers, before and after simplifying.
//!
//! `JSONM_ROUNDS` sets the number of schemas.

use jsonm_interp::Matcher;
use jsonm_parse::{Loader, Source, schema::Options};
use serde_json::{Value, json};
use test_harness::{Front, RandomSchemas};

#[test]
fn random_schemas_agree_with_a_peer() {
    let rounds = std::env::var("JSONM_ROUNDS").map_or(1_000, |it| it.parse().unwrap());
    let (mut answers, mut failures) = ([0, 0], Vec::new());
    for seed in 0..rounds {
        let mut random = RandomSchemas::new(seed);
        let schema = random.file();
        let peer = jsonschema::validator_for(&schema).unwrap();
        let options = Options { keep_unknown: seed % 3 == 0, ..Options::default() };
        let [(written, file), (simple, _)] =
            [Loader::finish_as_written, Loader::finish].map(|finish| {
                let mut loader = Loader::new().with_schema_options(options.clone());
                let file =
                    loader.load_schema_source(Source::new("random.json", &schema.to_string()));
                (finish(loader), file.unwrap_or_else(|faults| panic!("seed {seed}: {}", faults[0])))
            });
        let [before, after] = [&written, &simple].map(|program| Matcher::new(program, file));
        failures.extend((0..60).find_map(|_| {
            let value = random.document();
            let answer =
                [before.is_match(&value), after.is_match(&value), after.errors(&value).is_empty()];
            let expected = peer.is_valid(&value);
            answers[usize::from(expected)] += 1;
            (answer != [expected; 3])
                .then(|| format!("seed {seed}: {answer:?} for {value} against {schema}"))
        }));
    }
    failures.sort_by_key(String::len);
    assert!(failures.is_empty(), "{} failures, the shortest: {}", failures.len(), failures[0]);
    assert!(answers.iter().all(|&count| count > 10 * rounds), "{answers:?}");
}

/// Turns the schemas of OpenAPI 3.0 in `value` into draft 7, by the letter of 3.0.3: `nullable` adds
/// only to a `type` beside it.
fn by_the_letter(value: &mut Value) {
    match value {
        Value::Array(elements) => elements.iter_mut().for_each(by_the_letter),
        Value::Object(schema) => {
            if let (Some(_), Some(kinds)) = (schema.remove("nullable"), schema.get_mut("type")) {
                let mut list = kinds.as_array().cloned().unwrap_or_else(|| vec![kinds.clone()]);
                list.extend((!list.contains(&json!("null"))).then(|| json!("null")));
                *kinds = list.into();
            }
            schema.values_mut().for_each(by_the_letter);
        }
        _ => {}
    }
}

#[test]
fn what_a_peer_accepts_of_an_openapi_document_is_valid() {
    let rounds = std::env::var("JSONM_ROUNDS").map_or(500, |it| it.parse().unwrap());
    let (mut accepted, mut failures) = (0, Vec::new());
    // In the last two, naming a key makes a node contain itself.
    for seed in (0..rounds).chain([1853, 3672]) {
        let (document, mut random) = (RandomSchemas::openapi(seed), RandomSchemas::new(seed));
        let mut schema = document.clone();
        by_the_letter(&mut schema);
        schema["$ref"] = "#/components/schemas/Root".into();
        let peer = jsonschema::draft7::new(&schema).unwrap();
        let (program, file) =
            Front::Schema { keep_unknown: false }.load(&document.to_string()).unwrap();
        let root = Matcher::of_node(&program, file, program[program[file].exports[0].def].body);
        let mut valid = (0..60).map(|_| random.document()).filter(|value| peer.is_valid(value));
        let refused = valid.find(|value| {
            accepted += 1;
            !root.is_match(value)
        });
        failures.extend(refused.map(|value| format!("seed {seed}: {value} against {document}")));
    }
    failures.sort_by_key(String::len);
    assert!(failures.is_empty(), "{} failures, the shortest: {}", failures.len(), failures[0]);
    assert!(accepted > 10 * rounds, "{accepted}");
}
