//! Decides how a regex becomes code.

use jsonm_parse::regex::Regex;

/// How to match one regex.
#[derive(Debug, Clone)]
pub(crate) struct RegexPlan {
    pub pattern: String,
}

impl RegexPlan {
    pub(crate) fn new(regex: &Regex) -> Self {
        Self { pattern: format!(r"\A(?:{})\z", regex.source()) }
    }

    /// Whether matching can run out of steps, so that its function returns an `Option<bool>`.
    pub(crate) fn has_budget(&self) -> bool {
        false
    }
}
