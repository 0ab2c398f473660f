//! Random schemas and documents get the `jsonschema` crate's answers, before and after simplifying.
//!
//! `JSONM_ROUNDS` sets the number of schemas.

use jsonm_parse::schema::Options;
use test_harness::RandomSchemas;

use crate::Loaded;

#[test]
fn random_schemas_agree_with_a_peer() {
    let rounds = std::env::var("JSONM_ROUNDS").map_or(1_000, |it| it.parse().unwrap());
    let (mut answers, mut failures) = ([0, 0], Vec::new());
    for seed in 0..rounds {
        let mut random = RandomSchemas::new(seed);
        let schema = random.file();
        let peer = jsonschema::validator_for(&schema).unwrap();
        let options = Options { keep_unknown: seed % 3 == 0, ..Options::default() };
        let loaded = Loaded::text(&options, "random.json", &schema.to_string());
        let loaded = loaded.unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
        let judge = loaded.judge("");
        failures.extend((0..60).find_map(|_| {
            let value = random.document();
            let (answer, expected) = (judge.answer(&value), peer.is_valid(&value));
            answers[usize::from(expected)] += 1;
            (answer != Some(expected))
                .then(|| format!("seed {seed}: {answer:?} for {value} against {schema}"))
        }));
    }
    failures.sort_by_key(String::len);
    assert!(failures.is_empty(), "{} failures, the shortest: {}", failures.len(), failures[0]);
    assert!(answers.iter().all(|&count| count > 10 * rounds), "{answers:?}");
}
