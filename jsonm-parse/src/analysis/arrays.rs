//! Arrays in which an element's index or type tells what tests it.

use super::Survey;
use crate::ir::{Array, Count, Cut, Entry, Kinds, NodeId};

/// An array as JSON Schema sees it.
pub(crate) struct Indexed {
    /// What the first elements match, as far as there are any.
    pub first: Vec<NodeId>,
    /// What any others match; there are none without it.
    pub others: Option<NodeId>,
    pub length: Count,
    pub is_unique: bool,
}

impl Indexed {
    /// `array`, if an element's index alone decides what tests it.
    pub fn of(array: &Array) -> Option<Self> {
        let [lane] = &array.lanes[..] else { return None };
        let others = lane.last().filter(|entry| entry.count == Count::ANY);
        let first = &lane[..lane.len() - usize::from(others.is_some())];
        let is_one = |entry: &Entry| {
            entry.count == Count::ONE
                || (entry.count == Count::OPTIONAL && array.cut == Cut::Positional)
        };
        first.iter().all(is_one).then_some(Self {
            first: first.iter().map(|entry| entry.node).collect(),
            others: others.map(|entry| entry.node),
            length: array.possible_lengths()?,
            is_unique: array.is_unique,
        })
    }

    pub fn at(&self, index: usize) -> Option<NodeId> {
        self.first.get(index).copied().or(self.others)
    }
}

/// How to take one entry's run of elements, in an array that is read in one straight pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stride {
    /// How long the run is.
    pub count: Count,
    /// Past its minimum, the run goes on only over these types, if that needs asking.
    pub goes_on: Option<Kinds>,
}

impl Survey<'_> {
    /// A stride for each entry, if every element's index or type tells which entry it belongs to.
    pub fn strides(&self, array: &Array) -> Option<Vec<Stride>> {
        let [lane] = &array.lanes[..] else { return None };
        let most = array.possible_lengths().map_or(Some(0), |lengths| lengths.max);
        // The types with which what follows may start, if anything may follow.
        let mut following = None::<Kinds>;
        let mut strides = Vec::new();
        for entry in lane.iter().rev() {
            let (kinds, mut count) = (self.kinds(entry.node), entry.count);
            let may_end = count.max != Some(count.min) && array.cut != Cut::Positional;
            let goes_on = following.filter(|_| may_end).map(|_| kinds);
            if may_end && following.is_some_and(|next| kinds.and(next) != Kinds::NONE) {
                return None;
            }
            following = Some(following.filter(|_| count.min == 0).map_or(kinds, |it| kinds.or(it)));
            if lane.len() == 1 && count != Count::ONE {
                count.max = most;
            }
            strides.push(Stride { count, goes_on });
        }
        strides.reverse();
        Some(strides)
    }
}
