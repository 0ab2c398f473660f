//! Regexes, run by general engines.

use std::{borrow::Cow, sync::OnceLock};

use jsonm_parse::regex::{Portable, Regex};

/// How often a match may backtrack. Generated code has the same limit.
const MAX_STEPS: usize = 1_000_000;

/// A regex that is ready to run.
#[derive(Debug)]
pub(crate) struct CompiledRegex {
    regex: Regex,
    /// Made on first use, since a document reaches few of a pattern's regexes.
    engine: OnceLock<(Portable, Option<Engine>)>,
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
        Self { regex: regex.clone(), engine: OnceLock::new() }
    }

    /// Whether it matches all of `text`, or `None` if the step limit was reached.
    pub(crate) fn is_match(&self, text: &str) -> Option<bool> {
        // Generated code never runs out of steps where there is an automaton, so neither may this.
        self.run_engine(text).or_else(|| self.regex.matches(text))
    }

    fn run_engine(&self, text: &str) -> Option<bool> {
        let (portable, engine) = self.engine.get_or_init(|| {
            let portable = Portable::new(self.regex.node());
            let engine = Engine::new(&portable);
            (portable, engine)
        });
        if text.len() > portable.max_bytes {
            return None;
        }
        let text = with_stand_ins(text, &portable.stand_ins);
        match engine.as_ref()? {
            Engine::Automata(regex) => Some(regex.is_match(&text)),
            Engine::Backtracking(regex) => regex.is_match(&*text).ok(),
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
