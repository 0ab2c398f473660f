//! Turns `unevaluatedProperties` and `unevaluatedItems` into a plain object or array, where no
//! claim depends on the value.

use std::collections::HashSet;

use itertools::Itertools;

use super::Simplifier;
use crate::{
    analysis::Indexed,
    ir::{
        Claim, Count, Cover, Field, KeyRule, Kind, Node, NodeId, Object, Presence, StringTest,
        Unclaimed,
    },
};

/// A branch of a union that a value is known to match.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    /// As the claims name it.
    pub written: NodeId,
    /// With all that stands beside the union.
    pub merged: NodeId,
}

impl Simplifier<'_> {
    /// The normal form of the `Unclaimed` at `node`, for the values that match `known`.
    pub(super) fn settle_claims(&mut self, node: NodeId, known: Option<Branch>) -> NodeId {
        let Node::Unclaimed(Unclaimed { kind, claims, rest }) = self.program[node].clone() else {
            return node;
        };
        self.spend(claims.len());
        let (mut certain, mut conditional) = (Vec::new(), Vec::new());
        for Claim { when, covers } in claims {
            let when = self.normal(when);
            let when = self.assume(when, kind.into());
            let is_matched = known.is_some_and(|it| self.target(it.written) == self.target(when));
            let is_excluded = || known.is_some_and(|it| self.is_disjoint(it.merged, when));
            if self.covers(when, kind.into()) || is_matched {
                certain.push(covers);
            } else if !self.is_never(when) && !is_excluded() {
                conditional.push(Claim { when, covers });
            }
        }
        let takes_all =
            |it: &Cover| matches!(it, Cover::Keys(it) | Cover::Elements(it) if self.is_any(*it));
        if self.is_any(rest) || certain.iter().any(takes_all) {
            return self.add(Node::OfKind(kind.into()));
        }

        let tests: Option<Vec<_>> = certain.iter().map(|&covers| self.key_tests(covers)).collect();
        let tests = tests.map(|tests| tests.concat());
        let claimed: HashSet<_> = tests.iter().flatten().collect();
        let first =
            |covers: &Cover| if let Cover::First(count) = covers { Some(*count) } else { None };
        let longest = certain.iter().filter_map(first).max().unwrap_or(0);
        conditional.retain(|claim| {
            let own = self.key_tests(claim.covers);
            let adds_no_key = own.is_some_and(|own| own.iter().all(|it| claimed.contains(it)));
            !adds_no_key && first(&claim.covers).is_none_or(|count| count > longest)
        });

        let any = self.add(Node::Any);
        let are_counts = certain.iter().all(|it| first(it).is_some());
        match (kind, tests) {
            (Kind::Object, Some(tests)) if conditional.is_empty() => {
                self.tidy_object(closed_object(tests, any, rest), any)
            }
            (Kind::Array, _) if conditional.is_empty() && are_counts => {
                let (first, others) = (vec![any; longest as usize], Some(rest));
                self.array(Indexed { first, others, length: Count::ANY, is_unique: false }, &[])
            }
            _ => {
                let certain = certain.into_iter().map(|covers| Claim { when: any, covers });
                let claims = certain.chain(conditional).collect();
                self.add(Node::Unclaimed(Unclaimed { kind, claims, rest }))
            }
        }
    }

    /// The keys and the regexes that `covers` lists, if it is such a list.
    fn key_tests(&mut self, covers: Cover) -> Option<Vec<StringTest>> {
        let Cover::Keys(keys) = covers else { return None };
        let test = |branch| match self.node(branch) {
            Node::String(it @ (StringTest::Literal(_) | StringTest::Regex(_))) => Some(it.clone()),
            _ => None,
        };
        let tests: Option<Vec<_>> = match &self.program[keys] {
            Node::Or(branches) => branches.iter().copied().map(test).collect(),
            _ => test(keys).map(|test| vec![test]),
        };
        tests.filter(|tests| self.spend(tests.len()))
    }
}

/// The object in which keys that pass one of `tests` have `any` value, and the others `rest`.
fn closed_object(tests: Vec<StringTest>, any: NodeId, rest: NodeId) -> Object {
    let mut object = Object::default();
    for test in tests.into_iter().unique() {
        match test {
            StringTest::Literal(it) => object.fields.push(Field::new(it, Presence::Optional, any)),
            StringTest::Regex(regex) => object.rules.push(KeyRule::new(Some(regex), any)),
            StringTest::Length(_) | StringTest::Format(_) => {}
        }
    }
    object.rules.push(KeyRule::new(None, rest));
    object
}
