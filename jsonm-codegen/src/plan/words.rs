//! Finds a string among known ones without comparing it with each in turn.

use std::collections::{BTreeMap, HashSet};

/// Up to this many strings of one length are simply compared.
const FEW: usize = 3;
/// Up to this many strings in all, rustc's own `match` splits them by length quickly enough.
const FLAT: usize = 48;

/// Words are given by their index.
#[derive(Debug)]
pub(crate) enum Switch {
    Compare(Vec<usize>),
    Length(Vec<(usize, Switch)>),
    /// By the byte at this position, which all the words have.
    Byte(usize, Vec<(u8, Switch)>),
}

pub(crate) fn plan(words: &[String]) -> Switch {
    let all: Vec<_> = (0..words.len()).collect();
    let lengths = grouped(&all, |word| words[word].len());
    if words.len() <= FLAT && lengths.values().all(|group| group.len() <= FEW) {
        return Switch::Compare(all);
    }
    Switch::Length(
        lengths.into_iter().map(|(len, group)| (len, by_byte(words, group, 0))).collect(),
    )
}

fn by_byte(words: &[String], group: Vec<usize>, depth: usize) -> Switch {
    // Words that differ in one byte each would otherwise nest as deep as they are many.
    const MAX_DEPTH: usize = 8;
    if group.len() <= FEW || depth == MAX_DEPTH {
        return Switch::Compare(group);
    }
    let byte = |word: usize, at: usize| words[word].as_bytes()[at];
    let variety =
        |&at: &usize| group.iter().map(|&word| byte(word, at)).collect::<HashSet<_>>().len();
    let at = (0..words[group[0]].len()).max_by_key(variety).unwrap_or(0);
    let arms = grouped(&group, |word| byte(word, at)).into_iter();
    Switch::Byte(at, arms.map(|(byte, group)| (byte, by_byte(words, group, depth + 1))).collect())
}

fn grouped<K: Ord>(words: &[usize], key: impl Fn(usize) -> K) -> BTreeMap<K, Vec<usize>> {
    let mut groups = BTreeMap::<K, Vec<usize>>::new();
    words.iter().for_each(|&word| groups.entry(key(word)).or_default().push(word));
    groups
}
