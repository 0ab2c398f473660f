//! The regexes under test: those of the files in `cases/`, and seeded random ones.

use fastrand::Rng;
use jsonm_parse::regex::{Dialect, Regex};

/// How many random regexes are compiled for each dialect.
const RANDOM_CASES: usize = 60;

/// A regex, and what is known of it.
#[derive(Debug, Default)]
pub struct Case {
    /// The regex as written.
    pub source: String,
    /// Texts, each with whether it matches. A random regex has none.
    pub texts: Vec<(String, bool)>,
    /// A part of the message that refuses it.
    pub refusal: Option<&'static str>,
}

/// The cases of the dialect's file.
pub fn listed(dialect: Dialect) -> Vec<Case> {
    let file = match dialect {
        Dialect::Java => include_str!("cases/java.txt"),
        Dialect::Python => include_str!("cases/python.txt"),
        Dialect::Ecma => include_str!("cases/ecma.txt"),
    };
    let mut cases: Vec<Case> = Vec::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        match (line.strip_prefix("    ").map(|line| line.split_at(2)), cases.last_mut()) {
            (Some(("! ", message)), Some(case)) => case.refusal = Some(message),
            (Some((sign, texts)), Some(case)) => {
                let texts = serde_json::Deserializer::from_str(texts).into_iter();
                case.texts.extend(texts.map(|text| (text.expect("a JSON string"), sign == "+ ")));
            }
            _ => cases.push(Case { source: line.to_owned(), ..Case::default() }),
        }
    }
    cases
}

/// The cases that code is generated for, in the order of their keys.
pub fn compiled(dialect: Dialect) -> Vec<Case> {
    let listed = listed(dialect).into_iter().filter(|case| case.refusal.is_none());
    let random = random(dialect, 1).take(RANDOM_CASES);
    listed
        .chain(random.map(|it| Case { source: it.source().to_owned(), ..Case::default() }))
        .collect()
}

/// Endless regexes, half of them with only classes, sequences, alternatives and counts.
pub fn random(dialect: Dialect, seed: u64) -> impl Iterator<Item = Regex> {
    let mut rng = Rng::with_seed(seed * 2 + dialect as u64);
    let sources = (0..).map(move |index| sequence(&mut rng, index % 3, index % 2 == 0));
    sources.filter_map(move |source| Regex::parse(&source, dialect).ok())
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn sequence(rng: &mut Rng, depth: usize, is_plain: bool) -> String {
    (0..rng.usize(1..4)).map(|_| item(rng, depth, is_plain)).collect()
}

fn item(rng: &mut Rng, depth: usize, is_plain: bool) -> String {
    if !is_plain && rng.usize(..10) == 0 {
        return pick(rng, &["^", "$", r"\b", "(?<=a)", "(?<!b-)"]).to_owned();
    }
    let atom = if depth > 0 && rng.bool() {
        let opening = if is_plain { "(" } else { pick(rng, &["(", "(?>", "(?=", "(?!"]) };
        let branches: Vec<_> =
            (0..rng.usize(1..3)).map(|_| sequence(rng, depth - 1, is_plain)).collect();
        format!("{opening}{})", branches.join("|"))
    } else {
        pick(rng, &["a", "b", "-", "é", "[ab]", "[0-9a]", "[aé]", "[^a]", r"\d", "."]).to_owned()
    };
    let count = pick(rng, &["", "", "", "?", "*", "+", "{2}", "{1,3}", "{2,}"]);
    let is_modified = !is_plain && !count.is_empty();
    format!("{atom}{count}{}", if is_modified { pick(rng, &["", "?", "+"]) } else { "" })
}
