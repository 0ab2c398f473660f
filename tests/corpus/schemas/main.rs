//! The official JSON Schema suite, real schemas and OpenAPI documents, as compiled code.

#![deny(warnings)]

#[macro_use]
mod subject;
#[expect(dead_code, reason = "the schemas are for the build script")]
mod data;
mod openapi;

use data::Case;
use jsonm_runtime::{Value, parse_value};
use subject::{Tally, Typed};

/// Each part's generated files and `ROWS`.
mod code {
    macro_rules! parts {
        ($($part:ident),*) => {$(
            pub mod $part {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($part), ".rs"));
            }
        )*};
    }
    parts!(openai, petstore, real, round_trip, schemastore, stripe, suite);
}

/// The suite's files for formats that are not checked.
const UNCHECKED_FORMATS: [&str; 2] = ["/idn-email.json", "/idn-hostname.json"];

fn run_suite(part: &str, is_optional: bool) {
    let mut tally = Tally::default();
    for group in data::suite().iter().filter(|it| it.name.contains("/optional/") == is_optional) {
        if !UNCHECKED_FORMATS.iter().any(|file| group.name.contains(file)) {
            tally.run(code::suite::ROWS, &group.name, &group.cases);
        }
    }
    tally.finish(part);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn suite_required() {
    run_suite("required", false);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn suite_optional() {
    run_suite("optional", true);
}

/// The real documents of a schema, and then its other cases.
fn cases_of_real(name: &str) -> Vec<Case> {
    let documents = data::read(&format!("real/{name}.jsonl"));
    let documents = documents.lines().map(|json| Case { json: json.to_owned(), matches: true });
    documents
        .chain(data::cases(&format!("real/{name}.cases.jsonl")).into_values().flatten())
        .collect()
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn real_schemas() {
    let mut tally = Tally::default();
    for name in data::real_schemas() {
        tally.run(code::real::ROWS, &name, &cases_of_real(&name));
    }
    tally.finish("real");
}

/// The pointer of a place where `a` and `b` differ. Numbers are compared by value.
fn difference(a: &Value, b: &Value) -> Option<String> {
    match (a, b) {
        (Value::Number(x), Value::Number(y)) if x.is_f64() || y.is_f64() => {
            (x.as_f64() != y.as_f64()).then(String::new)
        }
        (Value::Array(x), Value::Array(y)) if x.len() == y.len() => {
            (0..x.len()).find_map(|at| Some(format!("/{at}{}", difference(&x[at], &y[at])?)))
        }
        (Value::Object(x), Value::Object(y)) => x.keys().chain(y.keys()).find_map(|key| {
            let both = x.get(key).zip(y.get(key));
            Some(format!("/{key}{}", both.map_or(Some(String::new()), |(x, y)| difference(x, y))?))
        }),
        _ => (a != b).then(String::new),
    }
}

fn comes_back_equal(case: &Case, typed: Typed) -> Result<(), String> {
    if !case.matches {
        return Ok(());
    }
    let written = typed.written.ok_or_else(|| format!("not read: {:?}", typed.errors[0]))?;
    let written = parse_value(written.as_bytes()).map_err(|why| format!("wrote {why}"))?;
    let original = parse_value(case.json.as_bytes()).unwrap();
    difference(&original, &written).map_or(Ok(()), |at| Err(format!("writing changed {at:?}")))
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn round_trip_gives_equal_documents() {
    let mut tally = Tally::default();
    for name in data::real_schemas() {
        tally.run_with(code::round_trip::ROWS, &name, &cases_of_real(&name), comes_back_equal);
    }
    tally.finish("round_trip");
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn schemastore_sample() {
    let (mut tally, mut cases) = (Tally::default(), data::cases("store/cases.jsonl"));
    for file in data::store_schemas() {
        tally.run(code::schemastore::ROWS, &file, &cases.remove(&file).unwrap_or_default());
    }
    tally.finish("schemastore");
}
