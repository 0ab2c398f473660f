//! Whether all that matches one node matches another.

use super::{
    Answer, Slot, Survey, numbers,
    proof::{Goal, Limits, Proof},
};
use crate::ir::{Array, Count, Field, Literal, Node, NodeId, Object, StringTest::Length};

const WHILE_SIMPLIFYING: Limits = Limits { steps: usize::MAX, depth: 6 };

impl Survey<'_> {
    /// Whether every value that matches `known` matches `wanted`.
    pub fn implies(&self, known: NodeId, wanted: NodeId) -> Answer {
        let mut proof = Proof::new(self, WHILE_SIMPLIFYING);
        if proof.implies([known, wanted], proof.limits.depth) {
            return Answer::Yes;
        }
        let may_hold = self.extent(known).every.is_within(self.extent(wanted).some);
        if may_hold { Answer::Unknown } else { Answer::No }
    }
}

impl Proof<'_, '_> {
    pub(super) fn implies(&mut self, pair: [NodeId; 2], depth: usize) -> bool {
        let survey = self.survey;
        let pair @ [known, wanted] = pair.map(|node| survey.resolve(node));
        if !self.by_values && (depth == 0 || !self.spend(1)) {
            return false;
        }
        let node = survey.node(wanted);
        let is_plain = self.by_values || node.kind().is_some() || survey.is_any(wanted);
        if (is_plain && self.kinds(known).is_within(survey.extent(wanted).every)) || known == wanted
        {
            return true;
        }
        let prove = |this: &mut Self| this.parts_imply(pair, depth - 1);
        (!self.by_values || self.spend(1 + node.operands().len()))
            && depth > 0
            && self.pursue(Goal::Implied(pair), prove).unwrap_or(true)
    }

    fn parts_imply(&mut self, pair @ [known, wanted]: [NodeId; 2], depth: usize) -> bool {
        match (self.survey.node(known), self.survey.node(wanted)) {
            (Node::Or(branches), _) if self.by_forms => {
                branches.iter().all(|&it| self.implies([it, wanted], depth))
            }
            (_, Node::And(parts)) => parts.iter().all(|&it| self.implies([known, it], depth)),
            (_, Node::Or(branches)) => branches.iter().any(|&it| self.implies([known, it], depth)),
            (Node::Object(a), Node::Object(b)) => self.object_implies(pair, [a, b], depth),
            _ if !self.by_forms => false,
            (Node::Not(a), Node::Not(b)) => self.implies([*b, *a], depth),
            (_, Node::Not(refused)) => self.are_disjoint([*refused, known], depth),
            (Node::And(parts), _) => parts.iter().any(|&it| self.implies([it, wanted], depth)),
            (Node::Custom(custom), _) => self.implies([custom.inner, wanted], depth),
            (Node::Number(a), Node::Number(b)) => numbers::implies(a, b),
            (Node::String(Length(a)), Node::String(Length(b))) => b.includes(*a),
            (Node::String(a), Node::String(b)) if a == b => true,
            (Node::Array(a), Node::Array(b)) => self.array_implies(a, b, depth),
            (leaf, _) => Literal::of(leaf).is_some_and(|it| {
                self.pay(0, self.cost_of_trying(wanted))
                    && self.survey.accepts(wanted, &it) == Some(true)
            }),
        }
    }

    fn array_implies(&mut self, a: &Array, b: &Array, depth: usize) -> bool {
        let ([known], [wanted]) = (&a.lanes[..], &b.lanes[..]) else { return false };
        let lengths = a.possible_lengths().zip(b.possible_lengths());
        if (b.is_unique && !a.is_unique) || !lengths.is_some_and(|(a, b)| b.includes(a)) {
            return false;
        }
        if let [only] = &wanted[..] {
            return known.iter().all(|entry| self.implies([entry.node, only.node], depth));
        }
        known.len() == wanted.len()
            && (known.iter().zip(wanted))
                .all(|(a, b)| b.count.includes(a.count) && self.implies([a.node, b.node], depth))
    }

    fn object_implies(&mut self, ids: [NodeId; 2], [a, b]: [&Object; 2], depth: usize) -> bool {
        let (survey, is_open) = (self.survey, self.survey.is_open(b));
        if !(self.by_forms || (is_open && b.size == Count::ANY)) || !b.size.includes(a.size) {
            return false;
        }
        // An open object takes any value under a key that only the other one names.
        let lists = [&b.fields[..], if is_open { &[] } else { &a.fields }];
        let is_paid = self.pay(lists[0].len() + lists[1].len(), 0);
        let implies_field = |Field { key, .. }: &Field| {
            let is_seen = self.by_forms || survey.field(ids[0], key).is_some();
            let known = if is_seen { self.slot(ids[0], key) } else { Slot::Unknown };
            match (known, self.slot(ids[1], key)) {
                (Slot::Required(a), Slot::Required(b) | Slot::Optional(b))
                | (Slot::Optional(a), Slot::Optional(b)) => self.implies([a, b], depth),
                (Slot::Unknown, Slot::Optional(b)) => survey.is_any(b),
                other => matches!(other, (Slot::Absent, Slot::Optional(_) | Slot::Absent)),
            }
        };
        is_paid
            && lists.into_iter().flatten().all(implies_field)
            && (is_open || self.rules_imply(a, b, depth))
    }

    fn rules_imply(&mut self, a: &Object, b: &Object, depth: usize) -> bool {
        let mut implies = |a, b| self.implies([a, b], depth);
        if a.rules.iter().map(|rule| &rule.key).eq(b.rules.iter().map(|rule| &rule.key)) {
            return a.rules.iter().zip(&b.rules).all(|(a, b)| implies(a.value, b.value));
        }
        a.rules.iter().all(|known| {
            b.wildcard().is_some() && b.rules.iter().all(|it| implies(known.value, it.value))
        })
    }
}
