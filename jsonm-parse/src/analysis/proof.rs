//! What one question may cost, and what can come of it.

use super::{Survey, survey::View};
use crate::ir::{Kinds, NodeId};

/// What is known in reply to a question.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// It is proved.
    Yes,
    /// The opposite is proved.
    No,
    /// Neither was proved within the budget.
    Unknown,
}

impl From<Option<bool>> for Answer {
    fn from(known: Option<bool>) -> Self {
        known.map_or(Self::Unknown, |holds| if holds { Self::Yes } else { Self::No })
    }
}

/// How much of the budget one question may take, and how deep it looks into nodes.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub steps: usize,
    pub depth: usize,
}

const FULL_LIMITS: Limits = Limits { steps: 50_000, depth: 32 };

/// What a proof sets out to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// No value of these types matches both nodes.
    Disjoint([NodeId; 2], Kinds),
    /// What matches the first node matches the second.
    Implied([NodeId; 2]),
}

/// One question that is being answered.
pub(super) struct Proof<'s, 'p> {
    pub survey: &'s Survey<'p>,
    /// What simplifying proves decides the types of schemas, and those of edition 1 cannot change.
    /// So its proofs keep their own limits, and leave out the rules that ask for this flag.
    pub is_full: bool,
    pub limits: Limits,
    /// The proof gives up when the budget has fallen to this.
    floor: usize,
    /// The goals that wait for the current one.
    open: Vec<Goal>,
}

impl<'s, 'p> Proof<'s, 'p> {
    pub fn new(survey: &'s Survey<'p>, while_simplifying: Limits) -> Self {
        let is_full = !matches!(survey.view, View::Simplifying(_));
        let limits = if is_full { FULL_LIMITS } else { while_simplifying };
        let floor = survey.memo.budget.get().saturating_sub(limits.steps);
        Self { survey, is_full, limits, floor, open: Vec::new() }
    }

    pub fn spend(&self, cost: usize) -> bool {
        self.survey.spend(cost) && self.survey.memo.budget.get() > self.floor
    }

    /// What `prove` makes of `goal`, or `None` if the goal may be assumed. One comes back only about
    /// a smaller value, so it holds by induction if all else does.
    pub fn pursue<T>(&mut self, goal: Goal, prove: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.is_full && self.open.contains(&goal) {
            return None;
        }
        self.open.push(goal);
        let outcome = prove(self);
        self.open.pop();
        Some(outcome)
    }
}
