//! Code generated from JSON Schemas, against the interpreter.

use test_harness::{Compiled, RandomSchemas, Trial, cases, report};

mod written {
    test_harness::suite!("schema_cases");
    pub const ALL: &[super::Compiled] = PATTERNS;
}
mod dropping {
    test_harness::suite!("dropping");
    pub const ALL: &[super::Compiled] = PATTERNS;
}
mod openapi {
    test_harness::suite!("openapi");
    pub const ALL: &[super::Compiled] = PATTERNS;
}
mod keeping {
    test_harness::suite!("keeping");
    pub const ALL: &[super::Compiled] = PATTERNS;
}

#[test]
fn every_case_gets_its_answer() {
    let blocks = cases::read(include_str!("cases.txt"));
    report(blocks.iter().zip(written::ALL).flat_map(|(block, it)| block.failures(it)).collect());
}

#[test]
fn random_schemas_get_one_answer_and_the_same_errors() {
    let (mut answers, mut failures) = ([0, 0], Vec::new());
    for (compiled, seed) in dropping::ALL.iter().chain(keeping::ALL).chain(openapi::ALL).zip(0..) {
        let mut random = RandomSchemas::new(seed);
        let played = Trial::with(compiled, |trial| {
            (0..200).try_for_each(|round| {
                let value = random.document();
                let text = if round % 2 == 0 { value.to_string() } else { format!("{value:#}") };
                // Each `"c"` becomes an `"a"`, so some keys repeat.
                let text = if round % 7 == 0 { text.replace(r#""c""#, r#""a""#) } else { text };
                let outcome = trial.run(text.as_bytes()).map_err(|why| format!("{text}\n{why}"))?;
                answers[usize::from(outcome.refusal.is_none())] += 1;
                Ok::<_, String>(())
            })
        });
        failures.extend(played.err().map(|why| format!("{:.1500}\n{why}", compiled.source)));
    }
    report(failures);
    assert!(answers.iter().all(|&count| count * 10 > answers[0] + answers[1]), "{answers:?}");
}
