//! Regexes that are not compiled to code.

/// A regex that is compiled when it is first used.
#[cfg(feature = "fancy-regex")]
#[derive(Debug)]
pub struct LazyRegex(&'static str, std::sync::OnceLock<Option<fancy_regex::Regex>>);

#[cfg(feature = "fancy-regex")]
impl LazyRegex {
    /// A regex for `pattern`.
    pub const fn new(pattern: &'static str) -> Self {
        Self(pattern, std::sync::OnceLock::new())
    }

    /// Whether it matches `text`.
    pub fn is_match(&self, text: &str) -> bool {
        let regex = self.1.get_or_init(|| fancy_regex::Regex::new(self.0).ok());
        regex.as_ref().is_some_and(|regex| regex.is_match(text).unwrap_or(false))
    }
}
