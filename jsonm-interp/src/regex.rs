//! Regexes, run by general engines.

use std::{
    borrow::Cow,
    cell::Cell,
    collections::HashMap,
    ptr,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use jsonm_parse::regex::{Node, Portable, Regex, Split, Times};

/// How often a match may backtrack. A string gets these limits in turn, and its document pays for
/// each that was too low. Generated code has the same limits and the same budget.
const LIMITS: [usize; 7] = [256, 1 << 10, 4 << 10, 16 << 10, 64 << 10, 256 << 10, 1_000_000];
const BASE_STEPS: usize = 1_000_000;
const STEPS_PER_BYTE: usize = 16;

/// The steps that are left for the strings of one document.
#[derive(Debug)]
pub(crate) struct Budget(Cell<usize>);

impl Default for Budget {
    fn default() -> Self {
        Self(Cell::new(BASE_STEPS))
    }
}

/// The regexes of one program, by the addresses of their nodes. Each is compiled on first use,
/// since a document reaches few of them.
#[derive(Default)]
pub(crate) struct Regexes(Mutex<HashMap<usize, Arc<Test>>>);

enum Test {
    Length(Times),
    All(Vec<(Test, bool)>),
    Any(Vec<Test>),
    Automata(Portable, Option<regex::Regex>),
    /// With an engine for each of [`LIMITS`].
    Backtracking(Portable, Vec<OnceLock<Option<fancy_regex::Regex>>>),
}

impl Regexes {
    /// Whether `regex` matches all of `text`, or `None` if the string or its document ran out of steps.
    pub(crate) fn is_match(
        &self,
        regex: &Regex,
        text: &str,
        Budget(left): &Budget,
    ) -> Option<bool> {
        let (test, subject) = (self.compiled(regex), regex.subject(text));
        let earned = (text.len() + 1).saturating_mul(STEPS_PER_BYTE);
        left.set(left.get().saturating_add(earned));
        let first = LIMITS.partition_point(|&limit| limit < earned / 2).min(LIMITS.len() - 1);
        for (index, &limit) in LIMITS.iter().enumerate().skip(first) {
            // Generated code never runs out of steps where there is an automaton, so neither may this.
            if let Some(answer) = test.run(&subject, index).or_else(|| regex.matches(text)) {
                return Some(answer);
            }
            left.set(left.get().checked_sub(limit)?);
        }
        None
    }

    fn compiled(&self, regex: &Regex) -> Arc<Test> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let compile = || Arc::new(Test::new(regex.node(), regex.dialect().splits()));
        known.entry(ptr::from_ref(regex.node()).addr()).or_insert_with(compile).clone()
    }
}

impl Test {
    fn new(node: &Node, may_split: bool) -> Self {
        if let Some(times) = node.as_length() {
            return Self::Length(times);
        }
        match may_split.then(|| Split::of(node)).flatten() {
            Some(Split::All(tests)) => Self::All(
                tests.iter().map(|(part, wanted)| (Self::new(part, true), *wanted)).collect(),
            ),
            Some(Split::Any(parts)) => {
                Self::Any(parts.iter().map(|part| Self::new(part, true)).collect())
            }
            None => {
                let portable = Portable::new(node);
                if portable.backtracks {
                    return Self::Backtracking(portable, vec![OnceLock::new(); LIMITS.len()]);
                }
                // The parser has bounded the size already.
                let engine =
                    regex::RegexBuilder::new(&portable.pattern).size_limit(usize::MAX).build();
                Self::Automata(portable, engine.ok())
            }
        }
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
