//! The official suite, real schemas and real OpenAPI documents, from the folder `JSONM_CORPUS`.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

use jsonm_parse::schema::{Draft, Options};
use jsonm_runtime::parse_value;
use serde_json::Value;

use crate::{Judge, Loaded};

fn corpus(path: &str) -> PathBuf {
    let root = env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS names the corpus");
    Path::new(&root).join("schemas").join(path)
}

fn files(folder: &Path, suffix: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|it| it.to_string_lossy().ends_with(suffix)).collect();
    paths.sort();
    paths
}

/// The cases of a `.jsonl` file, by the schema that they name.
fn cases(path: &Path) -> BTreeMap<String, Vec<Value>> {
    let mut cases = BTreeMap::<_, Vec<_>>::new();
    for line in fs::read_to_string(path).unwrap().lines() {
        let case = parse_value(line.as_bytes()).unwrap();
        cases.entry(case["schema"].as_str().unwrap_or_default().to_owned()).or_default().push(case);
    }
    cases
}

#[derive(Default)]
struct Tally {
    cases: usize,
    failures: Vec<String>,
}

impl Tally {
    fn check(&mut self, name: &str, judge: &Judge, value: &Value, expected: &Value) {
        self.cases += 1;
        let answer = judge.answer(value);
        if answer != expected.as_bool() {
            let shown: String = value.to_string().chars().take(200).collect();
            self.failures.push(format!("{name}: {answer:?}, not {expected}, for {shown}"));
        }
    }

    fn check_all(&mut self, name: &str, judge: &Judge, cases: &[Value]) {
        for case in cases {
            let input = parse_value(case["input"].as_str().unwrap().as_bytes()).unwrap();
            self.check(name, judge, &input, &case["match"]);
        }
    }

    fn loaded(&mut self, name: &str, outcome: Result<Loaded, String>) -> Option<Loaded> {
        outcome.map_err(|fault| self.failures.push(format!("{name}: {fault}"))).ok()
    }

    fn finish(self, least: usize) {
        println!("{} cases", self.cases);
        assert!(self.failures.is_empty(), "{}", self.failures.join("\n"));
        assert!(self.cases >= least);
    }
}

/// Runs the files that `pick` finds in the folder of each draft.
fn suite(assert_formats: bool, pick: impl Fn(&Path) -> Vec<PathBuf>) -> Tally {
    let mut tally = Tally::default();
    for draft in Draft::ALL {
        let resources = vec![("http://localhost:1234/".to_owned(), corpus("suite/remotes"))];
        let options = Options { draft, resources, assert_formats, ..Options::default() };
        for path in pick(&corpus(&format!("suite/tests/draft{}", draft.name()))) {
            for group in parse_value(&fs::read(&path).unwrap()).unwrap().as_array().unwrap() {
                let file = path.file_name().unwrap().display();
                let name = format!("{draft}, {file}, {}", group["description"]);
                let outcome = Loaded::text(&options, "case.json", &group["schema"].to_string());
                let Some(loaded) = tally.loaded(&name, outcome) else { continue };
                let judge = loaded.judge("");
                for test in group["tests"].as_array().unwrap() {
                    tally.check(&name, &judge, &test["data"], &test["valid"]);
                }
            }
        }
    }
    tally
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn required_tests_of_the_suite() {
    suite(false, |folder| files(folder, ".json")).finish(4_942);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn optional_tests_of_the_suite() {
    // The manual lists these: `content*` asserts nothing, `idn-*` formats are not checked, and a
    // number outside 64 bits is no integer in draft 4.
    let exceptions =
        ["content.json", "idn-email.json", "idn-hostname.json", "draft4/optional/bignum.json"];
    let pick = |folder: &Path| {
        let mut paths =
            ["optional", "optional/format"].map(|it| files(&folder.join(it), ".json")).concat();
        paths.retain(|path| !exceptions.iter().any(|it| path.ends_with(it)));
        paths
    };
    suite(true, pick).finish(2_000);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn real_schemas() {
    let mut tally = Tally::default();
    for path in files(&corpus("real"), ".schema.json") {
        let name = jsonm_parse::schema::stem(&path);
        let Some(loaded) = tally.loaded(&name, Loaded::files(&Options::default(), &[path])) else {
            continue;
        };
        let judge = loaded.judge("");
        tally.check_all(&name, &judge, &cases(&corpus(&format!("real/{name}.cases.jsonl")))[""]);
        for line in fs::read_to_string(corpus(&format!("real/{name}.jsonl"))).unwrap().lines() {
            tally.check(&name, &judge, &parse_value(line.as_bytes()).unwrap(), &true.into());
        }
    }
    tally.finish(1_000);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn schema_store() {
    let (mut tally, cases) = (Tally::default(), cases(&corpus("store/cases.jsonl")));
    let hosts = ["https://json.schemastore.org/", "https://www.schemastore.org/"];
    let resources = hosts.map(|host| (host.to_owned(), corpus("store/schemas"))).to_vec();
    let options = Options { resources, assert_formats: true, ..Options::default() };
    for path in files(&corpus("store/schemas"), ".json") {
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        let Some(loaded) = tally.loaded(&name, Loaded::files(&options, &[path])) else { continue };
        tally.check_all(&name, &loaded.judge(""), cases.get(&name).map_or(&[], Vec::as_slice));
    }
    tally.finish(888);
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn openapi_documents() {
    let mut tally = Tally::default();
    let load = |name: &str| Loaded::files(&Options::default(), &[corpus("openapi").join(name)]);
    load("petstore.yaml").unwrap().judge("operations/findPets/response_200");
    let docker = Loaded::files(&Options::default(), &[corpus("../contracts/docker.yaml")]);
    docker.unwrap().judge("schemas/Mount");
    for (name, extension) in [("stripe", "json"), ("openai", "yaml")] {
        let Some(loaded) = tally.loaded(name, load(&format!("{name}.{extension}"))) else {
            continue;
        };
        for (component, cases) in cases(&corpus(&format!("openapi/{name}.cases.jsonl"))) {
            tally.check_all(&component, &loaded.judge(&format!("schemas/{component}")), &cases);
        }
    }
    tally.finish(2_641);
}
