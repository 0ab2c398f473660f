//! Finds a string among known ones without comparing it with each in turn.

use std::collections::BTreeMap;

use itertools::Itertools;
use jsonm_parse::pattern::{NumberSet, Tag};

/// Up to this many strings of one length are simply compared, which beats a jump through a table.
const FEW: usize = 8;
/// Up to this many strings in all, rustc's own `match` splits them by length quickly enough.
const FLAT: usize = 48;

/// Strings are given by their index.
#[derive(Debug)]
pub(crate) enum Switch {
    Compare(Vec<usize>),
    Length(Vec<(usize, Switch)>),
    /// By the byte at this position, which all the texts have.
    Byte(usize, Vec<(u8, Switch)>),
}

pub(crate) fn plan(texts: &[String]) -> Switch {
    let all: Vec<_> = (0..texts.len()).collect();
    let lengths = grouped(&all, |text| texts[text].len());
    if texts.len() <= FLAT && lengths.values().all(|group| group.len() <= FEW) {
        return Switch::Compare(all);
    }
    let arms = lengths.into_iter().map(|(len, group)| (len, by_byte(texts, group, 0)));
    Switch::Length(arms.collect())
}

/// The integers of `lists`, if each has one, and they are so many that they are searched by halves.
pub(crate) fn searched_integers(lists: &[Vec<Tag>]) -> Option<Vec<i128>> {
    let integer = |tags: &Vec<Tag>| if let [Tag::Integer(it)] = tags[..] { Some(it) } else { None };
    let integers: Vec<_> = lists.iter().map(integer).collect::<Option<_>>()?;
    (integers.len() > NumberSet::MAX_COMPARED && integers.is_sorted()).then_some(integers)
}

fn by_byte(texts: &[String], group: Vec<usize>, depth: usize) -> Switch {
    // Strings that differ in one byte each would otherwise nest as deep as they are many.
    const MAX_DEPTH: usize = 8;
    if group.len() <= FEW || depth == MAX_DEPTH {
        return Switch::Compare(group);
    }
    let byte = |text: usize, at: usize| texts[text].as_bytes()[at];
    let variety = |&at: &usize| group.iter().map(|&text| byte(text, at)).unique().count();
    let at = (0..texts[group[0]].len()).max_by_key(variety).unwrap_or(0);
    let arms = grouped(&group, |text| byte(text, at)).into_iter();
    Switch::Byte(at, arms.map(|(byte, group)| (byte, by_byte(texts, group, depth + 1))).collect())
}

fn grouped<K: Ord>(texts: &[usize], key: impl Fn(usize) -> K) -> BTreeMap<K, Vec<usize>> {
    let mut groups = BTreeMap::<K, Vec<usize>>::new();
    texts.iter().for_each(|&text| groups.entry(key(text)).or_default().push(text));
    groups
}
