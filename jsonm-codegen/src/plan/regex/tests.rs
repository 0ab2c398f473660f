//! Which plan a regex gets. What the plans match is tested on compiled code, in `tests/generated/regexes`.

use jsonm_parse::regex::{Dialect, Regex};

use super::RegexPlan;

fn outline(plan: &RegexPlan) -> String {
    match plan {
        RegexPlan::Fixed(stretch) => format!("fixed {}", stretch.len()),
        RegexPlan::Length { .. } => "length".into(),
        RegexPlan::Contains(_) => "contains".into(),
        RegexPlan::Any(plans) => plans.iter().map(outline).collect::<Vec<_>>().join(" or "),
        RegexPlan::Run { .. } => "run".into(),
        RegexPlan::WideRun { .. } => "wide run".into(),
        RegexPlan::Framed { head, middle, tail } => {
            format!("{} + {} + {}", head.len(), outline(middle), tail.len())
        }
        RegexPlan::AsciiFirst { ascii, general } => {
            format!("{}, else {}", outline(ascii), outline(general))
        }
        RegexPlan::ByUnit(plan) => format!("{} by unit", outline(plan)),
        RegexPlan::Strings(_) => "strings".into(),
        RegexPlan::Scan(_) => "scan".into(),
        RegexPlan::Dfa(dfa) => if dfa.can_shift() { "shift" } else { "table" }.into(),
        RegexPlan::All(plans) => {
            plans.iter().map(|(plan, _)| outline(plan)).collect::<Vec<_>>().join(" and ")
        }
        RegexPlan::Engine(_) => if plan.has_budget() { "fancy-regex" } else { "regex" }.into(),
    }
}

#[test]
fn each_regex_gets_the_fastest_plan_that_can_express_it() {
    for (source, wanted) in [
        ("^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$", "fixed 36"),
        ("sha256:[0-9a-f]{64}", "7 + run + 0"),
        (r"[a-z][a-z.]*\.rs", "1 + run + 3"),
        ("[a-z]++", "run"),
        (".{1,5000}", "run, else wide run"),
        (r"\p{L}{2,80}", "run, else scan"),
        ("GET|POST|PUT", "strings"),
        (r"[a-z.]+@[a-z]+(\.[a-z]+)+", "shift"),
        (r"\d\d:\d\d:\d\d(\.\d+)?Z", "8 + shift + 1"),
        ("(a+)+b", "shift"),
        (r#"(['"])[a-z]*\1"#, "shift"),
        ("[a-z]{1,64}@[a-z]{1,255}", "scan"),
        (r"(?=.*\d)(?=.*[a-z]).{8,}", "table"),
        (r"(?=.*\d)(?=.*[a-z])\w{8,200}", "shift and shift and run"),
        ("[ab]*a[ab]{20}b*", "regex"),
        (r"(\w+)-\1", "fancy-regex"),
    ] {
        let regex = Regex::parse(source, Dialect::Java).expect(source);
        assert_eq!(outline(&RegexPlan::new(&regex)), wanted, "{source}");
    }
}

#[test]
fn a_search_gets_as_fast_a_plan_as_an_anchored_regex() {
    for (source, wanted) in [
        ("^[0-9]{5}$", "fixed 5"),
        ("^x-", "2 + length + 0"),
        ("^[a-z]+.*", "1 + length + 0"),
        (r".*\.json$", "0 + length + 5"),
        (".*needle.*", "contains"),
        (r"\d+", "shift"),
        ("^GET$|^PUT$", "strings"),
        ("^[a-z]{1,4096}$", "run"),
        (r"^[\s\S]{0,1000000}$", "length"),
        ("^(?!www)[a-z]{1,65535}$", "3 + length + 0 and run"),
        ("^(?=.{1,4096}$)[a-z]+$", "run, else wide run and run"),
        ("^$|^(?!-)[a-z-]{1,4096}$", "strings or 1 + length + 0 and run"),
        ("^(?!b)[ab]*a[ab]{20}b*$", "1 + length + 0 and regex"),
    ] {
        let regex = Regex::parse(source, Dialect::Ecma).expect(source);
        assert_eq!(outline(&RegexPlan::new(&regex)), wanted, "{source}");
    }
}

/// Adds each `pattern` and each key of `patternProperties` in `value`, outside the suite's data.
fn gather(value: &serde_json::Value, found: &mut std::collections::BTreeSet<String>) {
    found.extend(value.get("pattern").and_then(|it| it.as_str()).map(str::to_owned));
    let keyed = value.get("patternProperties").and_then(|it| it.as_object());
    found.extend(keyed.into_iter().flat_map(|it| it.keys().cloned()));
    let members = value.as_object().into_iter().flatten();
    let schemas =
        members.filter(|(key, _)| !["tests", "examples", "default"].contains(&key.as_str()));
    let children = schemas.map(|(_, child)| child).chain(value.as_array().into_iter().flatten());
    children.for_each(|child| gather(child, found));
}

#[test]
#[ignore = "needs the corpus: run .ci/corpus"]
fn corpus_regexes_translate_and_no_leading_look_ahead_backtracks() {
    let corpus = std::path::PathBuf::from(std::env::var_os("JSONM_CORPUS").expect("JSONM_CORPUS"));
    let (mut pending, mut sources) = (vec![corpus.join("schemas")], Default::default());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "json") {
            let text = std::fs::read_to_string(&path).unwrap();
            gather(
                &serde_json::from_str(text.trim_start_matches('\u{feff}')).unwrap(),
                &mut sources,
            );
        }
    }
    assert!(sources.len() > 500, "only {} regexes were found", sources.len());
    for source in &sources {
        let plan = RegexPlan::new(&Regex::parse(source, Dialect::Ecma).expect(source));
        assert!(!plan.has_budget() || source.contains(r"\b"), "{source} backtracks");
        println!("{}\t{source}", outline(&plan));
    }
}
