//! What the types of all the workloads use.

use std::borrow::Cow;
use std::collections::HashMap;

pub(crate) type Text<'a> = Cow<'a, str>;

/// structio cannot borrow a key.
pub(crate) type Map<T> = HashMap<String, T, ahash::RandomState>;

/// The regexes, ranges and sizes of a pattern, which are tested after the parse.
pub(crate) trait Checked {
    fn is_valid(&self) -> bool;
}

/// Whether a regex matches the whole of a string.
macro_rules! is_match {
    ($regex:literal, $text:expr) => {{
        static REGEX: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            regex::Regex::new(concat!("^(?:", $regex, ")$")).expect("the regex is valid")
        });
        REGEX.is_match(&$text)
    }};
}
