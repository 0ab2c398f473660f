//! The regexes that are left to a general engine, which compiles each when it is first used.
//!
//! Generated code keeps them in statics, so a missing feature is an error at compile time.

#[cfg(any(feature = "regex", feature = "fancy-regex"))]
use std::{borrow::Cow, sync::OnceLock};

#[cfg(feature = "fancy-regex")]
use super::budget::{self, LIMITS};

/// A pattern, and the engine `E` that it is compiled to.
#[cfg(any(feature = "regex", feature = "fancy-regex"))]
#[derive(Debug)]
struct Lazy<E> {
    pattern: &'static str,
    /// Three characters at a time: the first and last of a range, and what replaces its members.
    stand_ins: &'static str,
    compiled: OnceLock<(E, Vec<[char; 3]>)>,
}

#[cfg(any(feature = "regex", feature = "fancy-regex"))]
impl<E> Lazy<E> {
    const fn new(pattern: &'static str, stand_ins: &'static str) -> Self {
        Self { pattern, stand_ins, compiled: OnceLock::new() }
    }

    /// The engine, and `text` as it must see it.
    fn prepare<'t>(&self, text: &'t str, compile: fn(&str) -> E) -> (&E, Cow<'t, str>) {
        let (engine, ranges) = self.compiled.get_or_init(|| {
            let chars: Vec<char> = self.stand_ins.chars().collect();
            (compile(self.pattern), chars.as_chunks().0.to_vec())
        });
        if ranges.first().is_none_or(|[first, ..]| !first.is_ascii() && text.is_ascii()) {
            return (engine, text.into());
        }
        let replaced = text.chars().map(|c| {
            let before = &ranges[..ranges.partition_point(|range| range[0] <= c)];
            before.last().filter(|range| c <= range[1]).map_or(c, |range| range[2])
        });
        (engine, replaced.collect())
    }
}

/// A regex whose automaton is too large to generate.
#[derive(Debug)]
pub struct LargeRegex(#[cfg(feature = "regex")] Lazy<regex::Regex>);

#[cfg(feature = "regex")]
impl LargeRegex {
    /// The regex for `pattern`, which sees a text with `stand_ins` in place.
    pub const fn new(pattern: &'static str, stand_ins: &'static str) -> Self {
        Self(Lazy::new(pattern, stand_ins))
    }

    /// Whether it matches `text`.
    pub fn is_match(&self, text: &str) -> bool {
        let (regex, text) = self.0.prepare(text, |pattern| {
            let regex = regex::RegexBuilder::new(pattern).size_limit(usize::MAX).build();
            regex.expect("the generator writes valid patterns, and has bounded their size")
        });
        regex.is_match(&text)
    }
}

#[cfg(not(feature = "regex"))]
impl LargeRegex {
    /// Fails to compile.
    pub const fn new(_: &'static str, _: &'static str) -> Self {
        panic!("this regex is too large for a table: turn on the `regex` feature of jsonm-runtime")
    }

    /// Cannot be called, since there is no way to make one.
    pub fn is_match(&self, _: &str) -> bool {
        false
    }
}

/// A regex that needs backtracking.
#[derive(Debug)]
pub struct BacktrackingRegex(#[cfg(feature = "fancy-regex")] Lazy<Engines>);

/// An engine for each of [`LIMITS`], since its limit is fixed when it is compiled.
#[cfg(feature = "fancy-regex")]
type Engines = Vec<OnceLock<Option<fancy_regex::Regex>>>;

#[cfg(feature = "fancy-regex")]
impl BacktrackingRegex {
    /// The regex for `pattern`, which sees a text with `stand_ins` in place.
    pub const fn new(pattern: &'static str, stand_ins: &'static str) -> Self {
        Self(Lazy::new(pattern, stand_ins))
    }

    /// Whether it matches `text`, or `None` if that takes too many steps.
    pub fn is_match(&self, text: &str) -> Option<bool> {
        let (engines, seen) = self.0.prepare(text, |_| vec![OnceLock::new(); LIMITS.len()]);
        budget::decide(text.len(), |index| {
            let engine = engines[index].get_or_init(|| {
                let mut builder = fancy_regex::RegexBuilder::new(self.0.pattern);
                builder.backtrack_limit(LIMITS[index]).delegate_size_limit(usize::MAX).build().ok()
            });
            engine.as_ref()?.is_match(&*seen).ok()
        })
    }
}

#[cfg(not(feature = "fancy-regex"))]
impl BacktrackingRegex {
    /// Fails to compile.
    pub const fn new(_: &'static str, _: &'static str) -> Self {
        panic!("this regex needs backtracking: turn on the `fancy-regex` feature of jsonm-runtime")
    }

    /// Cannot be called, since there is no way to make one.
    pub fn is_match(&self, _: &str) -> Option<bool> {
        None
    }
}
