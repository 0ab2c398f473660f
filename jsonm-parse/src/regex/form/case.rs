//! What each dialect means by ignoring case.

use std::{hash::Hash, sync::LazyLock};

use itertools::Itertools;

use super::{CharSet, Dialect, unicode};

/// A way to ignore case.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Folding {
    /// Only between `A-Z` and `a-z`.
    Ascii,
    /// As Java does for all of Unicode.
    Java,
    /// As Python does for all of Unicode.
    Python,
}

/// Pairs of code points, in order.
struct Relation(Vec<(u32, u32)>);

impl Relation {
    fn new(pairs: impl IntoIterator<Item = (char, char)>) -> Self {
        Self(pairs.into_iter().map(|(a, b)| (a.into(), b.into())).sorted_unstable().collect())
    }

    /// `set`, and whatever its members are paired with.
    fn extend(&self, set: &CharSet) -> CharSet {
        let added = set.ranges().flat_map(|(first, last)| {
            let start = self.0.partition_point(|&(from, _)| from < first);
            self.0[start..].iter().take_while(move |&&(from, _)| from <= last)
        });
        set.union(&CharSet::new(added.map(|&(_, to)| (to, to))))
    }
}

impl Folding {
    /// The characters that match when those of `set` are written one by one.
    pub fn of_chars(self, set: &CharSet) -> CharSet {
        static ASCII: LazyLock<Relation> = LazyLock::new(|| {
            Relation::new(('a'..='z').zip('A'..='Z').flat_map(|(a, b)| [(a, b), (b, a)]))
        });
        static JAVA: LazyLock<Relation> = LazyLock::new(|| {
            // Alone, a letter with no capital of its own matches only itself.
            let pairs = equivalents(Dialect::Java, java_key);
            Relation::new(pairs.into_iter().filter(|&(from, _)| upper(from) != java_key(from)))
        });
        static PYTHON: LazyLock<Relation> = LazyLock::new(|| {
            let key = |c| lower(c).to_uppercase().collect::<String>();
            Relation::new(equivalents(Dialect::Python, key))
        });
        match self {
            Self::Ascii => ASCII.extend(set),
            Self::Java => JAVA.extend(set),
            Self::Python => PYTHON.extend(set),
        }
    }

    /// The characters that match when `set` is written as ranges.
    pub fn of_ranges(self, set: &CharSet) -> CharSet {
        static JAVA: LazyLock<Relation> = LazyLock::new(|| {
            let cased = cased(Dialect::Java);
            Relation::new(cased.into_iter().flat_map(|c| [(upper(c), c), (java_key(c), c)]))
        });
        if self == Self::Java { JAVA.extend(set) } else { self.of_chars(set) }
    }

    /// In order, each character that a back-reference compares as another, with that other.
    pub fn stand_ins(self) -> Vec<(char, char)> {
        let (chars, key): (_, fn(char) -> char) = match self {
            Self::Ascii => (('A'..='Z').collect(), lower),
            Self::Java => (cased(Dialect::Java), java_key),
            Self::Python => (cased(Dialect::Python), lower),
        };
        chars.into_iter().map(|c| (c, key(c))).filter(|(c, key)| c != key).collect()
    }
}

/// The characters that have another case in the dialect's version of Unicode.
fn cased(dialect: Dialect) -> Vec<char> {
    let exists = |c: char| unicode::assigned(dialect).contains(c.into());
    let changing = unicode::class(r"\p{Changes_When_Casemapped}", dialect);
    changing.chars().filter(|&c| exists(upper(c)) && exists(lower(c))).collect()
}

/// Every pair of different characters with one key.
fn equivalents<K: Hash + Eq>(dialect: Dialect, key: impl Fn(char) -> K) -> Vec<(char, char)> {
    let families = cased(dialect).into_iter().into_group_map_by(|&c| key(c));
    let pairs = families.into_values().flat_map(|it| it.clone().into_iter().cartesian_product(it));
    pairs.filter(|(from, to)| from != to).collect()
}

fn java_key(c: char) -> char {
    lower(upper(c))
}

/// The simple lower-case mapping, which is always the start of the full one.
fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

/// The simple upper-case mapping. Where the full one is longer, only Greek letters with an iota
/// below have a simple one.
fn upper(c: char) -> char {
    let mut full = c.to_uppercase();
    let shift = match c {
        _ if full.len() == 1 => return full.next().unwrap_or(c),
        'ᾀ'..='ᾇ' | 'ᾐ'..='ᾗ' | 'ᾠ'..='ᾧ' => 8,
        'ᾳ' | 'ῃ' | 'ῳ' => 9,
        _ => 0,
    };
    char::from_u32(u32::from(c) + shift).unwrap_or(c)
}
