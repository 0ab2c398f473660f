//! Proves that no value matches two nodes. A proof that fails, or costs too much, proves nothing.

use std::collections::HashSet;

use super::{
    Simplifier,
    literal::Literal,
    object::{Ruling, ruling},
    scalar::{both_counts, both_scalars},
};
use crate::ir::{Kinds, Node, NodeId, Presence, StringTest};

/// How far a proof looks into nodes, and how many it may look at.
const MAX_DEPTH: usize = 12;
const MAX_STEPS: usize = 4_000;

/// The most branches with no common tag that are compared in pairs.
const MAX_PAIRED_BRANCHES: usize = 128;

/// The most keys that are tried as the tag of a union.
const MAX_TAG_KEYS: usize = 8;

impl Simplifier<'_> {
    pub(super) fn spend_on_proof(&mut self, cost: usize) -> bool {
        self.proof_budget = self.proof_budget.saturating_sub(cost);
        self.proof_budget > 0
    }

    /// Whether no value matches two of `branches`.
    pub(super) fn are_disjoint(&mut self, branches: &[NodeId]) -> bool {
        Kinds::ALL.iter().all(|kind| {
            let rivals: Vec<_> =
                branches.iter().copied().filter(|&it| self.kinds(it).has(kind)).collect();
            let has_later_rival = |this: &mut Self, index: usize| {
                rivals[index + 1..]
                    .iter()
                    .any(|&it| !this.is_disjoint_within(rivals[index], it, kind.into()))
            };
            rivals.len() < 2
                || self.have_distinct_literals(&rivals)
                || self.have_distinct_tags(&rivals)
                || (rivals.len() <= MAX_PAIRED_BRANCHES
                    && !(0..rivals.len()).any(|index| has_later_rival(self, index)))
        })
    }

    fn have_distinct_literals(&mut self, branches: &[NodeId]) -> bool {
        let mut seen = HashSet::new();
        branches.iter().all(|&branch| {
            let own = self.literals(branch).filter(|own| self.spend_on_proof(own.values.len()));
            own.is_some_and(|own| own.values.iter().all(|value| seen.insert(value.clone())))
        })
    }

    fn have_distinct_tags(&mut self, branches: &[NodeId]) -> bool {
        self.tag_keys(branches[0]).iter().any(|key| {
            let (mut seen, mut optional) = (HashSet::new(), 0);
            branches.iter().all(|&branch| {
                self.tag_values(branch, key).is_some_and(|(values, is_required)| {
                    optional += usize::from(!is_required);
                    optional < 2 && values.into_iter().all(|value| seen.insert(value))
                })
            })
        })
    }

    /// Whether all `branches` fix the value of one key, and not all alike.
    pub(super) fn are_tagged(&mut self, branches: &[NodeId]) -> bool {
        self.tag_keys(branches[0]).iter().any(|key| {
            let tags = branches.iter().map(|&branch| Some(self.tag_values(branch, key)?.0));
            tags.collect::<Option<Vec<_>>>()
                .is_some_and(|tags| tags.iter().any(|it| *it != tags[0]))
        })
    }

    /// Keys whose values `branch` fixes, those with the fewest values first.
    fn tag_keys(&mut self, branch: NodeId) -> Vec<String> {
        let fields = self.object(self.leading(branch)).map_or(&[][..], |object| &object.fields);
        let fields: Vec<_> = fields.iter().map(|field| (field.key.clone(), field.value)).collect();
        let counted = |(key, value)| Some((self.literals(value)?.values.len(), key));
        let mut keys: Vec<_> = fields.into_iter().filter_map(counted).collect();
        keys.sort_by_key(|(count, _)| *count);
        keys.into_iter().take(MAX_TAG_KEYS).map(|(_, key)| key).collect()
    }

    /// The values that `node`, which matches only objects, allows under `key` if they are fixed,
    /// and whether it requires the key.
    pub(super) fn tag_values(
        &mut self,
        node: NodeId,
        key: &str,
    ) -> Option<(HashSet<Literal>, bool)> {
        let (mut values, mut is_required) = (HashSet::new(), true);
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            self.spend_on_proof(1).then_some(())?;
            match self.node(node) {
                Node::Or(branches) | Node::One(branches) => pending.extend(branches),
                Node::And(parts) => pending.push(parts[0]),
                _ => {
                    let (presence, value) = self.field(node, key)?;
                    let own =
                        self.literals(value).filter(|it| self.spend_on_proof(it.values.len()))?;
                    values.extend(own.values.iter().cloned());
                    is_required &= presence == Presence::Required;
                }
            }
        }
        Some((values, is_required))
    }

    /// Whether no value matches both.
    pub(super) fn is_disjoint(&mut self, a: NodeId, b: NodeId) -> bool {
        self.is_disjoint_within(a, b, Kinds::ALL)
    }

    fn is_disjoint_within(&mut self, a: NodeId, b: NodeId, kinds: Kinds) -> bool {
        let floor = self.proof_budget.saturating_sub(MAX_STEPS);
        Proof { simplifier: self, floor }.nodes([a, b], kinds, MAX_DEPTH)
    }
}

struct Proof<'s, 'p> {
    simplifier: &'s mut Simplifier<'p>,
    /// The proof gives up when the budget has fallen to this.
    floor: usize,
}

impl Proof<'_, '_> {
    fn spend(&mut self, cost: usize) -> bool {
        self.simplifier.spend_on_proof(cost) && self.simplifier.proof_budget > self.floor
    }

    fn nodes(&mut self, [a, b]: [NodeId; 2], kinds: Kinds, depth: usize) -> bool {
        let kinds = kinds.and(self.simplifier.kinds(a)).and(self.simplifier.kinds(b));
        if kinds == Kinds::NONE {
            return true;
        }
        if depth == 0 || !self.spend(1) {
            return false;
        }
        let mut orders = [[a, b], [b, a]];
        orders.sort_by_key(|[it, _]| {
            self.simplifier.literals(*it).map_or(usize::MAX, |it| it.values.len())
        });
        let [fixed, other] = orders[0];
        if let Some(literals) = self.simplifier.literals(fixed) {
            // The cost is taken first, since the order of a set must not decide what is proved.
            return self.spend(literals.values.len())
                && literals
                    .values
                    .iter()
                    .filter(|it| self.simplifier.accepts(other, it) != Some(false))
                    .count()
                    == 0;
        }
        for [own, other] in orders {
            if let Node::Or(branches) | Node::One(branches) = self.simplifier.node(own) {
                return branches
                    .clone()
                    .into_iter()
                    .all(|it| self.nodes([it, other], kinds, depth - 1));
            }
        }
        for [own, other] in orders {
            if let Node::And(parts) | Node::All(parts) = self.simplifier.node(own) {
                return parts
                    .clone()
                    .into_iter()
                    .any(|it| self.nodes([it, other], kinds, depth - 1));
            }
        }
        match (self.simplifier.node(a), self.simplifier.node(b)) {
            (Node::Object(_), Node::Object(_)) => {
                orders.into_iter().any(|it| self.objects(it, depth))
            }
            (Node::Array(_), Node::Array(_)) => self.arrays(a, b, depth),
            (Node::String(StringTest::Regex(a)), Node::String(StringTest::Regex(b))) => {
                let (a, b) = (a.clone(), b.clone());
                self.spend(MAX_STEPS / 40) && a.is_disjoint(&b)
            }
            (a, b) => both_scalars(a, b) == Some(Node::NEVER),
        }
    }

    /// Whether the first requires a member that the second cannot have.
    fn objects(&mut self, [a, b]: [NodeId; 2], depth: usize) -> bool {
        let fields = self.simplifier.object(a).map_or(&[][..], |object| &object.fields);
        let required = fields.iter().filter(|field| field.presence == Presence::Required);
        let required: Vec<_> = required.map(|field| (field.key.clone(), field.value)).collect();
        let mut pairs = Vec::new();
        for (key, value) in required {
            let theirs = match self.simplifier.field(b, &key) {
                Some((Presence::Forbidden, _)) => Ruling::Forbidden,
                Some((_, value)) => Ruling::Value(value),
                None => {
                    self.simplifier.object(b).map_or(Ruling::Unknown, |it| ruling(&it.rules, &key))
                }
            };
            match theirs {
                Ruling::Forbidden => return true,
                Ruling::Value(theirs) => pairs.push([value, theirs]),
                Ruling::Unknown => {}
            }
        }
        // A tag is the likeliest difference, and the cheapest.
        pairs.sort_by_key(|[value, _]| self.simplifier.literals(*value).is_none());
        self.spend(pairs.len()) && pairs.into_iter().any(|it| self.nodes(it, Kinds::ALL, depth / 2))
    }

    fn arrays(&mut self, a: NodeId, b: NodeId, depth: usize) -> bool {
        let (Some(a), Some(b)) = (self.simplifier.indexed(a), self.simplifier.indexed(b)) else {
            return false;
        };
        let Some(length) = both_counts(a.length, b.length) else { return true };
        let present = (length.min as usize).min(a.first.len().max(b.first.len()) + 1);
        let mut pairs = (0..present).filter_map(|index| Some([a.at(index)?, b.at(index)?]));
        pairs.any(|pair| self.nodes(pair, Kinds::ALL, depth / 2))
    }
}
