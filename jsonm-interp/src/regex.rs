//! Regexes, run by general engines.

use std::{borrow::Cow, sync::OnceLock};

use jsonm_parse::regex::{Node, Portable, Regex, Split, Times};

/// How often a match may backtrack. Generated code has the same limit.
const MAX_STEPS: usize = 1_000_000;

/// A regex that is ready to run.
#[derive(Debug)]
pub(crate) struct CompiledRegex {
    regex: Regex,
    /// Made on first use, since a document reaches few of a pattern's regexes.
    test: OnceLock<Test>,
}

#[derive(Debug)]
enum Test {
    Engine(Portable, Option<Engine>),
    Length(Times),
    All(Vec<(Test, bool)>),
    Any(Vec<Test>),
}

#[derive(Debug)]
enum Engine {
    Automata(regex::Regex),
    Backtracking(fancy_regex::Regex),
}

impl Engine {
    fn new(portable: &Portable) -> Option<Self> {
        // The parser has bounded the size already.
        if portable.backtracks {
            let mut builder = fancy_regex::RegexBuilder::new(&portable.pattern);
            builder.backtrack_limit(MAX_STEPS).delegate_size_limit(usize::MAX);
            builder.build().ok().map(Self::Backtracking)
        } else {
            let mut builder = regex::RegexBuilder::new(&portable.pattern);
            builder.size_limit(usize::MAX).build().ok().map(Self::Automata)
        }
    }
}

impl CompiledRegex {
    pub(crate) fn new(regex: &Regex) -> Self {
        Self { regex: regex.clone(), test: OnceLock::new() }
    }

    /// Whether it matches all of `text`, or `None` if the step limit was reached.
    pub(crate) fn is_match(&self, text: &str) -> Option<bool> {
        let regex = &self.regex;
        let test = self.test.get_or_init(|| Test::new(regex.node(), regex.dialect().splits()));
        // Generated code never runs out of steps where there is an automaton, so neither may this.
        test.run(text).or_else(|| regex.matches(text))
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
                let engine = Engine::new(&portable);
                Self::Engine(portable, engine)
            }
        }
    }

    fn run(&self, text: &str) -> Option<bool> {
        match self {
            Self::Length(Times { min, max, .. }) => {
                let length = text.chars().count();
                Some(length >= *min as usize && max.is_none_or(|max| length <= max as usize))
            }
            Self::All(tests) => tests
                .iter()
                .try_fold(true, |all, (test, wanted)| Some(all && test.run(text)? == *wanted)),
            Self::Any(tests) => {
                tests.iter().try_fold(false, |any, test| Some(any || test.run(text)?))
            }
            Self::Engine(portable, _) if text.len() > portable.max_bytes => None,
            Self::Engine(portable, engine) => {
                let text = with_stand_ins(text, &portable.stand_ins);
                match engine.as_ref()? {
                    Engine::Automata(regex) => Some(regex.is_match(&text)),
                    Engine::Backtracking(regex) => regex.is_match(&*text).ok(),
                }
            }
        }
    }
}

fn with_stand_ins<'t>(text: &'t str, stand_ins: &[[char; 3]]) -> Cow<'t, str> {
    if stand_ins.is_empty() {
        return text.into();
    }
    let replace = |c| match stand_ins.get(stand_ins.partition_point(|&[_, last, _]| last < c)) {
        Some(&[first, _, stand_in]) if first <= c => stand_in,
        _ => c,
    };
    text.chars().map(replace).collect()
}
