//! The three OpenAPI documents, each generated whole.

use std::thread;

use jsonm_runtime::{ErrorKind, Value, parse_value};
use serde_json::json;

use crate::{
    code,
    data::{self, Case},
    subject::{Row, Tally, find},
};

fn run_cases(document: &str, rows: &[Row]) {
    let mut tally = Tally::default();
    for (name, cases) in data::cases(&format!("openapi/{document}.cases.jsonl")) {
        if data::is_wanted(&name) {
            find(rows, &name).unwrap_or_else(|why| panic!("{why}"));
            tally.run(rows, &name, &cases);
        }
    }
    tally.finish(document);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn petstore_components_and_operations() {
    let (new, stored) = (r#"{"name": "Rex"}"#, r#"{"name": "Rex", "id": 7}"#);
    let mut tally = Tally::default();
    for (module, valid, invalid) in [
        ("schemas::pet", stored, new),
        ("operations::add_pet::request", new, r#"{"name": "Rex", "tag": 1}"#),
        ("operations::find_pets::response_200", &format!("[{stored}]"), &format!("[{new}]")),
        ("operations::find_pet_by_id::response_default", r#"{"code": 404, "message": ""}"#, stored),
    ] {
        let case = |(json, matches): (&str, _)| Case { json: json.to_owned(), matches };
        tally.run(code::petstore::ROWS, module, &[(valid, true), (invalid, false)].map(case));
    }
    tally.finish("petstore");
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn stripe_cases() {
    run_cases("stripe", code::stripe::ROWS);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn stripe_object_expanded_20_levels_deep_fits_a_2_mib_stack() {
    let cases = data::cases("openapi/stripe.cases.jsonl");
    let example = |name: &str| {
        parse_value(cases[name].iter().find(|it| it.matches).unwrap().json.as_bytes()).unwrap()
    };
    // A charge's invoice has a charge, whose invoice has a charge…
    let charge = (0..10).fold(example("charge"), |inner, _| {
        let (mut charge, mut invoice) = (example("charge"), example("invoice"));
        invoice["charge"] = inner;
        charge["invoice"] = invoice;
        charge
    });
    let mut damaged = charge.clone();
    let amount = "/invoice/charge".repeat(10) + "/amount";
    *damaged.pointer_mut(&amount).unwrap() = "much".into();

    let subject = find(code::stripe::ROWS, "charge").unwrap();
    let run = move || {
        subject.run(&Case { json: charge.to_string(), matches: true }).unwrap();
        let typed = subject.run(&Case { json: damaged.to_string(), matches: false }).unwrap();
        assert_eq!(typed.errors.map(|error| error.unwrap().pointer().to_owned()), [&*amount; 2]);
    };
    thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn openai_cases() {
    run_cases("openai", code::openai::ROWS);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn openai_message_that_lacks_a_key_is_blamed_in_the_branch_of_its_role() {
    let subject = find(code::openai::ROWS, "chat request").unwrap();
    let request = |message: Value| json!({ "model": "gpt-4o", "messages": [{ "role": "user", "content": "Hello" }, message] });
    let whole = request(json!({ "role": "tool", "content": "4", "tool_call_id": "a" }));
    subject.run(&Case { json: whole.to_string(), matches: true }).unwrap();

    for (message, key) in [
        (json!({ "role": "tool", "content": "4" }), "tool_call_id"),
        (json!({ "role": "function", "content": "4" }), "name"),
        (json!({ "role": "user", "name": "Ada" }), "content"),
    ] {
        let value = request(message);
        let json = value.to_string();
        let mut errors = (subject.errors)(&value);
        errors.extend((subject.errors_slice)(json.as_bytes()));
        errors.extend((subject.validate_slice)(json.as_bytes()).err());
        errors.extend(
            subject.run(&Case { json, matches: false }).unwrap().errors.into_iter().flatten(),
        );
        for error in errors {
            let found = (error.kind(), error.pointer(), error.key());
            assert_eq!(found, (ErrorKind::MissingKey, "/messages/1", Some(key)), "{error}");
        }
    }
}
