//! Generated code, the automata and the interpreter's engines give the same answers.

mod cases;

use fastrand::Rng;
use jsonm_interp::Matcher;
use jsonm_parse::{
    Language, Loader, Source, pattern,
    regex::{Dialect, Node, Regex},
};
use jsonm_runtime::ErrorKind;
use serde_json::json;

/// A module for each dialect. Its pattern is an object whose key `rN` holds case number N.
mod generated {
    include!(concat!(env!("OUT_DIR"), "/regexes.rs"));
}

const DIALECTS: [Dialect; 3] = [Dialect::Java, Dialect::Python, Dialect::Ecma];

/// The answer of the code for case number `index`, or `None` if it ran out of steps.
fn compiled_answer(dialect: Dialect, index: usize, text: &str) -> Option<bool> {
    let value = json!({ format!("r{index}"): text });
    let result = match dialect {
        Dialect::Java => generated::java::validate(&value),
        Dialect::Python => generated::python::validate(&value),
        Dialect::Ecma => generated::ecma::validate(&value),
    };
    match result {
        Err(error) if error.kind() == ErrorKind::RegexBudget => None,
        _ => Some(result.is_ok()),
    }
}

/// Runs `check` with the interpreter's answers for `source`.
fn with_interpreter(source: &str, dialect: Dialect, check: impl FnOnce(&dyn Fn(&str) -> bool)) {
    let mut loader = Loader::new();
    let file = loader.load_source(Source::new("<regex>", "string"), Language::Jsonm).unwrap();
    let mut program = loader.finish();
    let (root, regex) = (program[file].root.unwrap(), Regex::parse(source, dialect).unwrap());
    program.replace(root, pattern::Node::String(pattern::StringTest::Regex(regex)));
    let matcher = Matcher::new(&program, file);
    check(&|text| matcher.is_match(&text.into()));
}

/// Adds to `text` something that `node` is likely to match.
fn sample(node: &Node, rng: &mut Rng, text: &mut Vec<char>) {
    match node {
        Node::Class(set) => {
            // The ends of ranges are where mistakes show.
            let ends: Vec<_> = set.ranges().take(40).flat_map(<[u32; 2]>::from).collect();
            text.extend(rng.choice(ends).and_then(char::from_u32));
        }
        Node::Alternation(branches) => sample(&branches[rng.usize(..branches.len())], rng, text),
        Node::Repeat(times, body) => {
            let most = times.max.unwrap_or(u32::MAX).min(times.min + 4);
            (0..rng.u32(times.min..=most)).for_each(|_| sample(body, rng, text));
        }
        Node::Look(..) => {}
        _ => node.children().iter().for_each(|child| sample(child, rng, text)),
    }
}

/// Likely matches of `regex`, half of them with one small change.
fn texts(regex: &Regex, rng: &mut Rng) -> Vec<String> {
    let one = |_| {
        let mut text = Vec::new();
        sample(regex.node(), rng, &mut text);
        let at = rng.usize(..=text.len());
        let other = rng.choice(['a', 'b', '-', '0', ' ', '\n', 'é', '😀']).unwrap_or_default();
        let neighbour = |c: char, step| char::from_u32(u32::from(c).wrapping_add_signed(step));
        match (rng.u8(..8), text.get(at).copied()) {
            (0, _) => text.insert(at, other),
            (1, Some(_)) => _ = text.remove(at),
            (2, Some(c)) => text[at] = neighbour(c, 1).unwrap_or(other),
            (3, Some(c)) => text[at] = neighbour(c, -1).unwrap_or(other),
            _ => {}
        }
        String::from_iter(text)
    };
    (0..60).map(one).collect()
}

#[test]
fn listed_texts_get_the_answers_of_the_reference_engines() {
    for dialect in DIALECTS {
        for (index, case) in cases::compiled(dialect).into_iter().enumerate() {
            let regex = Regex::parse(&case.source, dialect).expect(&case.source);
            with_interpreter(&case.source, dialect, |interpret| {
                for (text, wanted) in &case.texts {
                    let place = format!("{regex:?} on {text:?}");
                    assert_eq!(compiled_answer(dialect, index, text), Some(*wanted), "{place}");
                    assert_eq!(interpret(text), *wanted, "{place}");
                    assert_ne!(regex.matches(text), Some(!wanted), "{place}");
                }
            });
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    for dialect in DIALECTS {
        for case in cases::listed(dialect) {
            let Some(wanted) = case.refusal else { continue };
            let error = Regex::parse(&case.source, dialect).expect_err(&case.source);
            assert!(error.message.contains(wanted), "{}: {}", case.source, error.message);
            assert!(case.source.get(error.span).is_some_and(|part| !part.is_empty()));
        }
    }
}

#[test]
fn generated_code_agrees_with_the_interpreter() {
    let mut rng = Rng::with_seed(2);
    for dialect in DIALECTS {
        for (index, case) in cases::compiled(dialect).into_iter().enumerate() {
            let regex = Regex::parse(&case.source, dialect).expect(&case.source);
            with_interpreter(&case.source, dialect, |interpret| {
                for text in texts(&regex, &mut rng) {
                    let answer = compiled_answer(dialect, index, &text);
                    assert_eq!(answer, Some(interpret(&text)), "{regex:?} on {text:?}");
                }
            });
        }
    }
}

#[test]
fn automata_agree_with_the_interpreter() {
    let mut rng = Rng::with_seed(3);
    for dialect in DIALECTS {
        for regex in cases::random(dialect, 4).take(200) {
            with_interpreter(regex.source(), dialect, |interpret| {
                for text in texts(&regex, &mut rng) {
                    assert_ne!(regex.matches(&text), Some(!interpret(&text)), "{regex:?} {text:?}");
                }
            });
        }
    }
}

#[test]
fn a_megabyte_is_decided_or_runs_out_of_steps() {
    let cases = cases::compiled(Dialect::Java);
    let text = "a".repeat(1 << 20);
    for (source, wanted) in [
        ("(a+)+b", Some(false)),
        ("(?:(?=.*a)a)*", Some(true)),
        // Quadratic, though it never has to go back.
        (r"(?:(?=.*$)a)*(..)\1", None),
        (r"(\w+)-\1", None),
    ] {
        let index = cases.iter().position(|case| case.source == source).expect(source);
        assert_eq!(compiled_answer(Dialect::Java, index, &text), wanted, "{source}");
        with_interpreter(source, Dialect::Java, |interpret| {
            assert_eq!(interpret(&text), wanted == Some(true), "{source}");
        });
    }
}

#[test]
fn a_large_count_holds_at_both_of_its_ends() {
    let cases = cases::compiled(Dialect::Ecma);
    for (source, filler, most) in [
        ("^[a-z]{1,4096}$", "a", 4096),
        (r"^[\s\S]{2,1000000}$", "é", 1_000_000),
        ("^(?!www)[a-z]{1,65535}$", "a", 65_535),
        ("^(?=.{1,4096}$)[a-z]+$", "a", 4096),
    ] {
        let index = cases.iter().position(|case| case.source == source).expect(source);
        with_interpreter(source, Dialect::Ecma, |interpret| {
            for length in [0, most, most + 1] {
                let (text, wanted) = (filler.repeat(length), length == most);
                assert_eq!(compiled_answer(Dialect::Ecma, index, &text), Some(wanted), "{source}");
                assert_eq!(interpret(&text), wanted, "{source}");
            }
        });
    }
}
