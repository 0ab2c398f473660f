//! Picks a *clue* for each regex at a place: three bytes that all its matches contain, and few other
//! regexes need, such as `tag` for `/.*-staging/`. The regex need not run on a string without them.
//!
//! One automaton for all the regexes would decide more, but it can have the product of their states,
//! and takes a build script many seconds to find.

use std::collections::BTreeMap;

use itertools::Itertools;
use jsonm_parse::{pattern::StringTest, regex::Node};

use super::patterns::Patterns;
use crate::plan::check::{Check, CheckId, Checks};

/// Fewer tests than this are quicker to run than to rule out.
const MIN_TESTS: usize = 8;

/// The most clues of one test, which needs one for each branch of its alternations.
const MAX_BRANCHES: usize = 16;

type Clue = [u8; 3];

/// Patterns that each refuse a string with none of their clues.
#[derive(Debug, Default)]
pub(crate) struct Clues {
    /// The patterns that have clues.
    pub clued: Patterns,
    /// For each clue, the patterns that may accept a string which has it.
    pub accepting: BTreeMap<Clue, Patterns>,
}

impl Clues {
    /// The clues of `tests`, each of which is a union of checks that some patterns make of a string.
    pub fn of(tests: &BTreeMap<Vec<CheckId>, Patterns>, checks: &Checks) -> Option<Self> {
        let with_branches = tests.iter().filter_map(|(union, patterns)| {
            let each = union.iter().map(|&check| branches(&checks[check]));
            let branches = each.collect::<Option<Vec<_>>>()?.concat();
            let has_clues = branches.iter().all(|choices| !choices.is_empty());
            (has_clues && branches.len() <= MAX_BRANCHES).then_some((branches, patterns))
        });
        let tests: Vec<_> = with_branches.collect();
        if tests.len() < MIN_TESTS {
            return None;
        }
        let counts = tests.iter().flat_map(|(branches, _)| branches).flatten().counts();
        let mut clues = Self::default();
        for (branches, patterns) in &tests {
            // The clues of a pattern's second test would only let more strings through.
            let patterns = patterns.without(&clues.clued);
            if patterns.is_empty() {
                continue;
            }
            for &rarest in branches.iter().filter_map(|it| it.iter().min_by_key(|&it| counts[it])) {
                clues.accepting.entry(rarest).or_default().extend(&patterns);
            }
            clues.clued.extend(&patterns);
        }
        Some(clues)
    }
}

/// For each way in which a string can pass `check`, the clues that it then has.
fn branches(check: &Check) -> Option<Vec<Vec<Clue>>> {
    match check {
        Check::Words(words) if words.len() <= MAX_BRANCHES => {
            Some(words.iter().map(|word| windows(word)).collect())
        }
        Check::String(StringTest::Regex(regex)) if !regex.is_by_unit() => match regex.node() {
            Node::Alternation(branches) => Some(branches.iter().map(needed).collect()),
            node => Some(vec![needed(node)]),
        },
        _ => None,
    }
}

/// The clues in the literal stretches of `node`.
fn needed(node: &Node) -> Vec<Clue> {
    let parts: Vec<_> = node.parts().iter().map(Node::as_literal).collect();
    let stretches = parts.split(Option::is_none).map(|it| it.iter().flatten().cloned().collect());
    stretches.flat_map(|stretch: String| windows(&stretch)).collect()
}

fn windows(text: &str) -> Vec<Clue> {
    text.bytes().tuple_windows().map(|(a, b, c)| [a, b, c]).collect()
}
