//! The Unicode properties of ECMA-262, with those that `regex-syntax` has no table for.

use std::{iter, sync::LazyLock};

use unicode_normalization::UnicodeNormalization;

use crate::regex::{CharSet, Dialect, form::unicode};

/// The characters of `\p{name}`, if there is such a property.
pub(super) fn named(name: &str) -> Option<CharSet> {
    Some(match name.split_once('=').unwrap_or(("", name)) {
        // No string holds a surrogate.
        (_, "Cs" | "Surrogate") => CharSet::default(),
        ("", "CWKCF" | "Changes_When_NFKC_Casefolded") => CHANGES_WHEN_NFKC_CASEFOLDED.clone(),
        ("sc" | "Script" | "scx" | "Script_Extensions", "Zzzz" | "Unknown") => {
            class(r"\p{Cn}\p{Co}")
        }
        _ => Some(class(&format!(r"\p{{{name}}}"))).filter(|set| !set.is_empty())?,
    })
}

fn class(members: &str) -> CharSet {
    unicode::class(members, Dialect::Ecma)
}

/// That mapping normalizes, folds case, and removes what is ignorable by default.
static CHANGES_WHEN_NFKC_CASEFOLDED: LazyLock<CharSet> = LazyLock::new(|| {
    // No unified ideograph has a decomposition, and they are most of the characters.
    let candidates = class(r"\p{Cn}\p{Co}\p{UIdeo}").complement();
    let changed: String = candidates.chars().filter(|&c| !iter::once(c).nfkc().eq([c])).collect();
    CharSet::of(&changed).union(&class(r"\p{CWCF}\p{DI}"))
});
