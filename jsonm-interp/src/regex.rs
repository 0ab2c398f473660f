//! Regexes, run by general engines.

use jsonm_parse::regex::Regex;

/// A regex that is ready to run.
#[derive(Debug)]
pub(crate) struct CompiledRegex(Option<fancy_regex::Regex>);

impl CompiledRegex {
    pub(crate) fn new(regex: &Regex) -> Self {
        Self(fancy_regex::Regex::new(&format!(r"\A(?:{})\z", regex.source())).ok())
    }

    /// Whether it matches all of `text`, or `None` if the step limit was reached.
    pub(crate) fn is_match(&self, text: &str) -> Option<bool> {
        self.0.as_ref()?.is_match(text).ok()
    }
}
