//! Reads case files. A line holds `=` and a pattern, or a text for the last pattern:
//!
//! | Sign | The text | After `=>`, if that is there |
//! |---|---|---|
//! | `+` | matches | its captures |
//! | `-` | does not | its errors as they print, between ` ; ` |
//! | `!` | is malformed or repeats a key, and is refused | what `validate_slice` prints |

use crate::{Compiled, Outcome, Trial, parse};

/// A pattern and its texts.
#[derive(Debug)]
pub struct Block<'f> {
    /// The pattern.
    pub source: &'f str,
    /// The lines below it.
    pub cases: Vec<Case<'f>>,
}

/// One text and its answer.
#[derive(Debug)]
pub struct Case<'f> {
    /// `+`, `-` or `!`.
    pub sign: &'f str,
    /// The text.
    pub json: &'f str,
    /// What follows `=>`.
    pub outcome: Option<&'f str>,
}

/// The blocks of a file.
pub fn read(file: &str) -> Vec<Block<'_>> {
    let mut blocks = Vec::<Block<'_>>::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (sign, rest) = line.split_once(' ').unwrap_or((line, ""));
        let (json, outcome) = rest.split_once(" => ").map_or((rest, None), |it| (it.0, Some(it.1)));
        match (sign, blocks.last_mut()) {
            ("=", _) => blocks.push(Block { source: rest, cases: Vec::new() }),
            ("+" | "-" | "!", Some(block)) => block.cases.push(Case { sign, json, outcome }),
            _ => panic!("not a case: {line}"),
        }
    }
    blocks
}

impl Block<'_> {
    /// Each case to which the functions of `compiled` or the interpreter give another answer.
    pub fn failures(&self, compiled: &Compiled) -> Vec<String> {
        Trial::with(compiled, |trial| {
            let failure = |case: &Case<'_>| {
                let why = trial.run(case.json.as_bytes()).and_then(|it| check(case, &it)).err()?;
                Some(format!("= {}\n{case:?}\n{why}", self.source))
            };
            self.cases.iter().filter_map(failure).collect()
        })
    }
}

fn check(case: &Case<'_>, outcome: &Outcome) -> Result<(), String> {
    let (sign, errors) = match (&outcome.refusal, &outcome.errors[..]) {
        (None, _) => ("+", &[][..]),
        (Some(refusal), []) => ("!", std::slice::from_ref(refusal)),
        (Some(_), errors) => ("-", errors),
    };
    let mut printed: Vec<_> = errors.iter().map(ToString::to_string).collect();
    let is_as_stated = match case.outcome {
        Some(captures) if sign == "+" => outcome.captures == parse(captures.as_bytes()),
        Some(stated) => {
            // The order of a `Value`'s members depends on `preserve_order`.
            let mut stated: Vec<_> = stated.split(" ; ").collect();
            stated.sort_unstable();
            printed.sort_unstable();
            stated == printed
        }
        None => true,
    };
    if sign != case.sign || !is_as_stated {
        return Err(format!("{sign} => {} {:?}", printed.join(" ; "), outcome.captures));
    }
    Ok(())
}
