//! Unicode properties, as of the version that each dialect's reference engine knows.

use std::{
    collections::BTreeMap,
    sync::{LazyLock, Mutex, PoisonError},
};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::{CharSet, Dialect};

/// The characters that exist for `dialect`.
pub(crate) fn assigned(dialect: Dialect) -> &'static CharSet {
    static JAVA: LazyLock<CharSet> = LazyLock::new(|| assigned_by("13.0"));
    static PYTHON: LazyLock<CharSet> = LazyLock::new(|| assigned_by("14.0"));
    static ECMA: LazyLock<CharSet> = LazyLock::new(CharSet::all);
    match dialect {
        Dialect::Java => &JAVA,
        Dialect::Python => &PYTHON,
        Dialect::Ecma => &ECMA,
    }
}

fn assigned_by(version: &str) -> CharSet {
    let unassigned = latest(r"\p{Cn}").unwrap_or_default();
    latest(&format!(r"\p{{age={version}}}")).unwrap_or_default().without(&unassigned)
}

/// The characters of `dialect` that are in `members`, the inside of a class in the syntax of
/// `regex-syntax`. Empty if that names an unknown property.
pub(crate) fn class(members: &str, dialect: Dialect) -> CharSet {
    // A look-up takes milliseconds in a build script, which is compiled without optimization.
    static KNOWN: Mutex<BTreeMap<(String, u8), CharSet>> = Mutex::new(BTreeMap::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let look_up = || latest(members).unwrap_or_default().intersection(assigned(dialect));
    known.entry((members.to_owned(), dialect as u8)).or_insert_with(look_up).clone()
}

/// Like [`class`], in the newest version of Unicode at hand.
pub(crate) fn latest(members: &str) -> Option<CharSet> {
    match regex_syntax::parse(&format!("[{members}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(members_of(&class)),
        HirKind::Literal(literal) => Some(CharSet::of(str::from_utf8(&literal.0).ok()?)),
        _ => None,
    }
}

/// `set`, and whatever simple case folding makes equal to one of its members.
pub(crate) fn case_folded(set: &CharSet) -> CharSet {
    let mut class = ClassUnicode::new(set.ranges().filter_map(|(first, last)| {
        Some(ClassUnicodeRange::new(char::from_u32(first)?, char::from_u32(last)?))
    }));
    class.case_fold_simple();
    members_of(&class)
}

fn members_of(class: &ClassUnicode) -> CharSet {
    CharSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
}
