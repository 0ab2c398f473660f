//! Whether an array can be matched in one straight pass, or needs the runtime's automaton.

use jsonm_parse::pattern::Count;

use super::{
    check::{Array, Checks},
    kind::Kinds,
};

/// How to take one entry's run.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Step {
    pub count: Count,
    /// Past its minimum, the run goes on only over these types, if that needs asking.
    pub goes_on: Option<Kinds>,
}

/// A step for each entry, if every element's type tells which entry it belongs to.
pub(crate) fn steps(checks: &Checks, array: &Array) -> Option<Vec<Step>> {
    let [lane] = &array.lanes[..] else { return None };
    // The types with which what follows may start, if anything may follow.
    let mut following = None;
    let mut steps = Vec::new();
    for entry in lane.iter().rev() {
        let (kinds, mut count) = (checks.kinds(entry.check), entry.count);
        let goes_on = following.filter(|_| count.max != Some(count.min)).map(|_| kinds);
        if goes_on.zip(following).is_some_and(|(ours, theirs)| ours.and(theirs) != Kinds::NONE) {
            return None;
        }
        following = Some(following.filter(|_| count.min == 0).map_or(kinds, |it| kinds.or(it)));
        if lane.len() == 1 && count != Count::ONE {
            count.max = array.length.max;
        }
        steps.push(Step { count, goes_on });
    }
    steps.reverse();
    Some(steps)
}
