//! What one question may cost, and what can come of it.

use super::{Slot, Survey, survey::View};
use crate::ir::{Kinds, Node, NodeId, Object, StringTest};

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

const USUAL_LIMITS: Limits = Limits { steps: 50_000, depth: 32 };

/// What running a regex counts as.
pub(super) const REGEX_COST: usize = 500;

/// What a proof sets out to show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// No value of these types matches both nodes.
    Disjoint([NodeId; 2], Kinds),
    /// What matches the first node matches the second.
    Implied([NodeId; 2]),
}

/// One question that is being answered.
///
/// It has two families of rules. What simplifying proves decides the types of edition 1, and what the
/// lints prove can fail a build that denies warnings. Neither may change, so each has just one
/// family, and its own prices.
pub(super) struct Proof<'s, 'p> {
    pub survey: &'s Survey<'p>,
    /// Whether it tries listed numbers, and works out which types and elements are possible. The lints do not.
    pub by_values: bool,
    /// Whether it compares ranges, sizes, negations and closed objects. Simplifying does not.
    pub by_forms: bool,
    pub limits: Limits,
    /// The proof gives up when the budget has fallen to this.
    floor: usize,
    /// The goals that wait for the current one.
    open: Vec<Goal>,
}

impl<'s, 'p> Proof<'s, 'p> {
    pub fn new(survey: &'s Survey<'p>, while_simplifying: Limits) -> Self {
        let by_values = !matches!(survey.view, View::Types);
        let by_forms = !matches!(survey.view, View::Simplifying(_));
        let limits = if by_forms { USUAL_LIMITS } else { while_simplifying };
        let floor = survey.memo.budget.get().saturating_sub(limits.steps);
        Self { survey, by_values, by_forms, limits, floor, open: Vec::new() }
    }

    pub fn spend(&self, cost: usize) -> bool {
        self.survey.spend(cost) && self.survey.memo.budget.get() > self.floor
    }

    /// Pays for one piece of work, whose price goes by the family of rules.
    pub fn pay(&self, by_values: usize, by_forms: usize) -> bool {
        let cost = if self.by_values { by_values } else { by_forms };
        cost == 0 || self.spend(cost)
    }

    /// What it costs the lints to try a string on `node`.
    pub fn cost_of_trying(&self, node: NodeId) -> usize {
        if let Node::String(StringTest::Regex(_)) = self.survey.node(node) { REGEX_COST } else { 0 }
    }

    /// What the object `node` says about `key`, if that can be paid for.
    pub fn slot(&self, node: NodeId, key: &str) -> Slot {
        let cost = |object: &Object| {
            let regexes = object.rules.iter().filter(|rule| rule.key.is_some()).count();
            let runs_them = regexes > 0 && self.survey.field(node, key).is_none();
            1 + object.fields.len() / 8 + if runs_them { regexes * REGEX_COST } else { 0 }
        };
        let is_paid = self.by_values || self.pay(0, self.survey.object(node).map_or(0, cost));
        if is_paid { self.survey.slot(node, key) } else { Slot::Unknown }
    }

    /// The types that `node` may match, as far as its rules can tell.
    pub fn kinds(&self, node: NodeId) -> Kinds {
        match self.survey.node(node) {
            _ if self.by_values => self.survey.extent(node).some,
            Node::OfKind(kinds) => *kinds,
            other => other.kind().map_or(Kinds::ALL, Kinds::from),
        }
    }

    /// What `prove` makes of `goal`, or `None` if the goal may be assumed. One comes back only about
    /// a smaller value, so it holds by induction if all else does.
    pub fn pursue<T>(&mut self, goal: Goal, prove: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.by_forms && self.open.contains(&goal) {
            return None;
        }
        self.open.push(goal);
        let outcome = prove(self);
        self.open.pop();
        Some(outcome)
    }
}
