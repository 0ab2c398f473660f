//! Whether some value matches both of two nodes.

use super::{
    Answer, Indexed, Slot, Survey, both_scalars, numbers,
    proof::{Goal, Limits, Proof, REGEX_COST},
};
use crate::ir::{Array, Count, Kind, Kinds, Node, NodeId, Object, StringTest};

const WHILE_SIMPLIFYING: Limits = Limits { steps: 4_000, depth: 12 };

/// What comparing two regexes counts as, by values.
const REGEX_PAIR_COST: usize = 100;

impl Survey<'_> {
    /// Whether some value matches both `a` and `b`.
    pub fn overlap(&self, a: NodeId, b: NodeId) -> Answer {
        self.overlap_within([a, b], Kinds::ALL)
    }

    /// The same, where [`Answer::No`] speaks only of values of these types.
    pub(super) fn overlap_within(&self, pair: [NodeId; 2], kinds: Kinds) -> Answer {
        let mut proof = Proof::new(self, WHILE_SIMPLIFYING);
        proof.overlap(pair, kinds, proof.limits.depth)
    }
}

impl Proof<'_, '_> {
    fn overlap(&mut self, pair: [NodeId; 2], kinds: Kinds, depth: usize) -> Answer {
        let pair = pair.map(|node| self.survey.resolve(node));
        let kinds = pair.iter().fold(kinds, |kinds, &it| kinds.and(self.kinds(it)));
        if kinds == Kinds::NONE && (self.by_values || depth > 0) && self.pay(0, 1) {
            return Answer::No;
        }
        if depth == 0 || !self.spend(1) {
            return Answer::Unknown;
        }
        let prove = |this: &mut Self| match this.parts_overlap(pair, kinds, depth) {
            Answer::Unknown if this.by_forms && this.differ_otherwise(pair, depth) => Answer::No,
            answer => answer,
        };
        self.pursue(Goal::Disjoint(pair, kinds), prove).unwrap_or(Answer::No)
    }

    pub(super) fn are_disjoint(&mut self, pair: [NodeId; 2], depth: usize) -> bool {
        self.overlap(pair, Kinds::ALL, depth) == Answer::No
    }

    fn parts_overlap(&mut self, [a, b]: [NodeId; 2], kinds: Kinds, depth: usize) -> Answer {
        let (survey, mut orders) = (self.survey, [[a, b], [b, a]]);

        let is_plain = |it| survey.node(it).kind().is_some_and(|kind| kind != Kind::Number);
        let may_try = self.by_values || (is_plain(a) && is_plain(b));
        if may_try {
            orders.sort_by_key(|[it, _]| {
                survey.literals(*it).map_or(usize::MAX, |it| it.values.len())
            });
            match self.literals_overlap(orders[0]) {
                Some(answer) if answer != Answer::Unknown || !self.by_forms => return answer,
                _ => {}
            }
        }
        for [own, other] in orders {
            if let union @ (Node::Or(branches) | Node::One(branches)) = survey.node(own) {
                let mut each =
                    branches.iter().map(|&it| self.overlap([it, other], kinds, depth - 1));
                // What one branch of a `One` matches, another may spoil.
                return match each.find(|&answer| answer != Answer::No) {
                    Some(_) if matches!(union, Node::One(_)) => Answer::Unknown,
                    first => first.unwrap_or(Answer::No),
                };
            }
        }
        let conjunction = orders.into_iter().find_map(|[own, other]| match survey.node(own) {
            Node::And(parts) | Node::All(parts) => Some((parts, other)),
            _ => None,
        });
        let inner_depth = if self.by_forms { depth - 1 } else { depth / 2 };
        let differ = match (conjunction, survey.node(a), survey.node(b)) {
            (Some((parts, other)), ..) => {
                parts.iter().any(|&it| self.overlap([it, other], kinds, depth - 1) == Answer::No)
            }
            (_, Node::Object(_), Node::Object(_)) => {
                orders.into_iter().any(|pair| self.requires_more(pair, inner_depth))
            }
            (_, Node::Array(_) | Node::Number(_), _) if !self.by_values => false,
            (_, Node::Array(a), Node::Array(b)) => self.elements_differ(a, b, inner_depth),
            (_, Node::String(StringTest::Regex(a)), Node::String(StringTest::Regex(b))) => {
                self.pay(REGEX_PAIR_COST, 20 * REGEX_COST) && a.is_disjoint(b)
            }
            (_, a, b) => both_scalars(a, b) == Some(Node::NEVER),
        };
        let every = |node| survey.extent(node).every;
        let share_a_kind = self.by_values && every(a).and(every(b)) != Kinds::NONE;
        (differ || share_a_kind).then_some(share_a_kind).into()
    }

    /// The answer by trying each value of `fixed`, if it lists them.
    fn literals_overlap(&self, [fixed, other]: [NodeId; 2]) -> Option<Answer> {
        let literals = self.survey.literals(fixed)?;
        // All are paid for and tried, since the order of a set must not decide what is proved.
        if !self.pay(literals.values.len(), self.cost_of_trying(other)) {
            return Some(Answer::Unknown);
        }
        let each = Vec::from_iter(literals.values.iter().map(|it| self.survey.accepts(other, it)));
        let is_shared = literals.is_exact && each.contains(&Some(true));
        Some((is_shared || each.iter().all(|&it| it == Some(false))).then_some(is_shared).into())
    }

    /// Whether the object `a` requires a member that the object `b` cannot have.
    fn requires_more(&mut self, [a, b]: [NodeId; 2], depth: usize) -> bool {
        let mut pairs = Vec::new();
        for field in self.survey.object(a).into_iter().flat_map(Object::required) {
            match self.slot(b, &field.key) {
                Slot::Absent => return true,
                Slot::Required(it) | Slot::Optional(it) => pairs.push([field.value, it]),
                Slot::Unknown => {}
            }
        }
        // A tag is the likeliest difference, and the cheapest.
        pairs.sort_by_key(|[value, _]| self.survey.literals(*value).is_none());
        self.pay(pairs.len(), 0) && pairs.into_iter().any(|pair| self.are_disjoint(pair, depth))
    }

    fn elements_differ(&mut self, a: &Array, b: &Array, depth: usize) -> bool {
        let Some((a, b)) = Indexed::of(a).zip(Indexed::of(b)) else { return false };
        let Some(length) = a.length.and(b.length) else { return true };
        let present = (length.min as usize).min(a.first.len().max(b.first.len()) + 1);
        let mut pairs = (0..present).filter_map(|index| Some([a.at(index)?, b.at(index)?]));
        pairs.any(|pair| self.are_disjoint(pair, depth))
    }

    /// The rules that go [by forms](Proof::by_forms).
    fn differ_otherwise(&mut self, [a, b]: [NodeId; 2], depth: usize) -> bool {
        let survey = self.survey;
        let mut excludes = |own, other| match survey.node(own) {
            Node::Not(refused) => self.implies([other, *refused], depth - 1),
            Node::Custom(custom) => self.are_disjoint([custom.inner, other], depth - 1),
            _ => false,
        };
        if excludes(a, b) || excludes(b, a) {
            return true;
        }
        match (survey.node(a), survey.node(b)) {
            (Node::Number(a), Node::Number(b)) => numbers::are_disjoint(a, b),
            (Node::Object(a), Node::Object(b)) => a.size.and(b.size).is_none(),
            (Node::Array(a), Node::Array(b)) => {
                let ([own], [other]) = (&a.lanes[..], &b.lanes[..]) else { return false };
                let lengths = a.possible_lengths().zip(b.possible_lengths());
                // Up to the first run, two entries at one index test the same element.
                let pairs = own.iter().zip(other);
                let singles =
                    pairs.clone().take_while(|(a, b)| [a.count, b.count] == [Count::ONE; 2]);
                lengths.and_then(|(a, b)| a.and(b)).is_none()
                    || pairs.take(singles.count() + 1).any(|(a, b)| {
                        a.count.min.min(b.count.min) > 0
                            && self.are_disjoint([a.node, b.node], depth - 1)
                    })
            }
            _ => false,
        }
    }
}
