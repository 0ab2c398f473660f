//! Regexes, run by general engines.

use std::{
    borrow::Cow,
    cell::OnceCell,
    collections::HashMap,
    ptr,
    sync::{Mutex, PoisonError},
};

use jsonm_parse::regex::{Node, Portable, Regex, Split, Times};

/// How often a match may backtrack. A string gets these limits in turn, and its document pays for
/// each that was too low. Generated code has the same limits and the same budget.
const LIMITS: [usize; 7] = [256, 1 << 10, 4 << 10, 16 << 10, 64 << 10, 256 << 10, 1_000_000];
/// The steps that a document may take, beside those that each byte of its strings earns.
pub(crate) const BASE_STEPS: usize = 1_000_000;
const STEPS_PER_BYTE: usize = 16;

/// The regexes of one program, by the addresses of their nodes. Each is compiled on first use,
/// since a document reaches few of them.
#[derive(Default)]
pub(crate) struct Regexes(Mutex<HashMap<usize, Test>>);

enum Test {
    Length(Times),
    All(Vec<(Test, bool)>),
    Any(Vec<Test>),
    Automata(Portable, Option<regex::Regex>),
    /// With an engine for each of [`LIMITS`].
    Backtracking(Portable, Vec<OnceCell<Option<fancy_regex::Regex>>>),
}

impl Regexes {
    /// Whether `regex` matches all of `text`, or `None` if the string or its document ran out of steps.
    pub(crate) fn is_match(&self, regex: &Regex, text: &str, steps: &mut usize) -> Option<bool> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let compile = || Test::new(regex.node(), regex.dialect().splits());
        let test = known.entry(ptr::from_ref(regex.node()).addr()).or_insert_with(compile);
        let subject = regex.subject(text);
        let earned = (text.len() + 1).saturating_mul(STEPS_PER_BYTE);
        *steps = steps.saturating_add(earned);
        let first = LIMITS.partition_point(|&limit| limit < earned / 2).min(LIMITS.len() - 1);
        for (index, &limit) in LIMITS.iter().enumerate().skip(first) {
            // Generated code never runs out of steps where there is an automaton, so neither may this.
            if let Some(answer) = test.run(&subject, index).or_else(|| regex.matches(text)) {
                return Some(answer);
            }
            *steps = steps.checked_sub(limit)?;
        }
        None
    }
}

impl Test {
    fn new(node: &Node, may_split: bool) -> Self {
        if let Some(times) = node.as_length() {
            return Self::Length(times);
        }
        if may_split && let Some(split) = Split::of(node) {
            let new = |part: &Node| Self::new(part, true);
            return match split {
                Split::All(tests) => {
                    Self::All(tests.iter().map(|(part, wanted)| (new(part), *wanted)).collect())
                }
                Split::Any(parts) => Self::Any(parts.iter().map(new).collect()),
            };
        }
        let portable = Portable::new(node);
        if portable.backtracks {
            return Self::Backtracking(portable, vec![OnceCell::new(); LIMITS.len()]);
        }
        // The parser has bounded the size already.
        let engine = regex::RegexBuilder::new(&portable.pattern).size_limit(usize::MAX).build();
        Self::Automata(portable, engine.ok())
    }

    /// `limit` is an index of [`LIMITS`].
    fn run(&self, text: &str, limit: usize) -> Option<bool> {
        match self {
            Self::Length(Times { min, max, .. }) => {
                let length = text.chars().count();
                Some(length >= *min as usize && max.is_none_or(|max| length <= max as usize))
            }
            Self::All(tests) => tests.iter().try_fold(true, |all, (test, wanted)| {
                Some(all && test.run(text, limit)? == *wanted)
            }),
            Self::Any(tests) => {
                tests.iter().try_fold(false, |any, test| Some(any || test.run(text, limit)?))
            }
            Self::Automata(portable, engine) => {
                Some(engine.as_ref()?.is_match(&with_stand_ins(text, portable)))
            }
            Self::Backtracking(portable, _) if text.len() > portable.max_bytes => None,
            Self::Backtracking(portable, engines) => {
                let engine = engines[limit].get_or_init(|| {
                    let mut builder = fancy_regex::RegexBuilder::new(&portable.pattern);
                    builder.delegate_size_limit(usize::MAX);
                    builder.backtrack_limit(LIMITS[limit]).build().ok()
                });
                engine.as_ref()?.is_match(&*with_stand_ins(text, portable)).ok()
            }
        }
    }
}

fn with_stand_ins<'t>(text: &'t str, Portable { stand_ins, .. }: &Portable) -> Cow<'t, str> {
    if stand_ins.is_empty() {
        return text.into();
    }
    let replace = |c| match stand_ins.get(stand_ins.partition_point(|&[_, last, _]| last < c)) {
        Some(&[first, _, stand_in]) if first <= c => stand_in,
        _ => c,
    };
    text.chars().map(replace).collect()
}
