//! Proves that one pattern covers another, or that two share no value.
//!
//! Both questions are hard in general. `true` is a proof, and `false` means only that none was
//! found within the limits.

use super::{numbers, written::target};
use crate::{
    ir::{Array, Count, Kind, Node, NodeId, Object, Presence, Program, StringTest},
    regex::Regex,
};

/// The most comparisons in one run, and for one question.
const TOTAL_BUDGET: usize = 4_000_000;
const QUESTION_BUDGET: usize = 50_000;
/// What running a regex counts as.
const REGEX_COST: usize = 500;
const MAX_DEPTH: usize = 32;

pub(super) struct Prover<'p> {
    pub program: &'p Program,
    total_budget: usize,
    budget: usize,
    /// The questions that wait for the current one.
    open: Vec<(Relation, NodeId, NodeId)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Relation {
    Covers,
    Disjoint,
}

/// What an object says about one key.
#[derive(Clone, Copy)]
enum Slot {
    Required(NodeId),
    Optional(NodeId),
    Absent,
    Unknown,
}

impl<'p> Prover<'p> {
    pub fn new(program: &'p Program) -> Self {
        Self { program, total_budget: TOTAL_BUDGET, budget: 0, open: Vec::new() }
    }

    pub fn is_exhausted(&self) -> bool {
        self.total_budget == 0
    }

    /// Whether `a` matches all that `b` does.
    pub fn covers(&mut self, a: NodeId, b: NodeId) -> bool {
        self.prove(Relation::Covers, a, b)
    }

    /// Whether nothing matches both.
    pub fn are_disjoint(&mut self, a: NodeId, b: NodeId) -> bool {
        self.prove(Relation::Disjoint, a, b)
    }

    fn spend(&mut self, cost: usize) -> bool {
        self.total_budget = self.total_budget.saturating_sub(cost.min(self.budget));
        self.budget = self.budget.saturating_sub(cost);
        self.budget > 0
    }

    fn prove(&mut self, relation: Relation, a: NodeId, b: NodeId) -> bool {
        if self.open.is_empty() {
            self.budget = QUESTION_BUDGET.min(self.total_budget);
        }
        let (a, b) = (target(self.program, a), target(self.program, b));
        if !self.spend(1) || self.open.len() >= MAX_DEPTH {
            return false;
        }
        // A question comes back only about a smaller value, so it may be assumed by induction.
        if self.open.contains(&(relation, a, b)) {
            return true;
        }
        self.open.push((relation, a, b));
        let holds = match relation {
            Relation::Covers => a == b || self.node_covers(a, b),
            Relation::Disjoint => self.excludes(a, b) || self.excludes(b, a) || self.differ(a, b),
        };
        self.open.pop();
        holds
    }

    fn node_covers(&mut self, a: NodeId, b: NodeId) -> bool {
        match (&self.program[a], &self.program[b]) {
            (Node::Any | Node::Raw, _) => true,
            (_, Node::Or(branches)) => branches.iter().all(|&branch| self.covers(a, branch)),
            (Node::And(parts), _) => parts.iter().all(|&part| self.covers(part, b)),
            (Node::Or(branches), _) => branches.iter().any(|&branch| self.covers(branch, b)),
            (Node::Not(a), Node::Not(b)) => self.covers(*b, *a),
            (Node::Not(inner), _) => self.are_disjoint(*inner, b),
            (_, Node::And(parts)) => parts.iter().any(|&part| self.covers(a, part)),
            (_, Node::Custom(custom)) => self.covers(a, custom.inner),
            (Node::Null, Node::Null) => true,
            (Node::Bool(a), Node::Bool(b)) => a.is_none() || a == b,
            (Node::Number(a), Node::Number(b)) => numbers::covers(a, b),
            (Node::String(a), Node::String(b)) => match (a, b) {
                (_, StringTest::Literal(text)) => self.accepts(a, text) == Some(true),
                (StringTest::Length(a), StringTest::Length(b)) => includes(*a, *b),
                _ => a == b || *a == StringTest::Length(Count::ANY),
            },
            (Node::Array(a), Node::Array(b)) => self.array_covers(a, b),
            (Node::Object(a), Node::Object(b)) => self.object_covers(a, b),
            // Among the rest is an `a` whose Rust code may refuse anything.
            _ => false,
        }
    }

    /// Whether the operator `a` leaves nothing for `b`.
    fn excludes(&mut self, a: NodeId, b: NodeId) -> bool {
        match &self.program[a] {
            Node::Or(branches) | Node::One(branches) => {
                branches.iter().all(|&branch| self.are_disjoint(branch, b))
            }
            Node::OfKind(kinds) => kind(&self.program[b]).is_some_and(|kind| !kinds.has(kind)),
            Node::Widened { typed, .. } => self.are_disjoint(*typed, b),
            Node::And(parts) => parts.iter().any(|&part| self.are_disjoint(part, b)),
            Node::Not(inner) => self.covers(*inner, b),
            Node::Custom(custom) => self.are_disjoint(custom.inner, b),
            _ => false,
        }
    }

    /// Whether two nodes that are no operators share no value.
    fn differ(&mut self, a: NodeId, b: NodeId) -> bool {
        match (&self.program[a], &self.program[b]) {
            (Node::Bool(Some(a)), Node::Bool(Some(b))) => a != b,
            (Node::Number(a), Node::Number(b)) => numbers::are_disjoint(a, b),
            (Node::String(a), Node::String(b)) => match (a, b) {
                (test, StringTest::Literal(text)) | (StringTest::Literal(text), test) => {
                    self.accepts(test, text) == Some(false)
                }
                (StringTest::Length(a), StringTest::Length(b)) => !overlap(*a, *b),
                (StringTest::Regex(a), StringTest::Regex(b)) => {
                    self.spend(20 * REGEX_COST) && a.is_disjoint(b)
                }
                _ => false,
            },
            (Node::Array(a), Node::Array(b)) => self.arrays_differ(a, b),
            (Node::Object(a), Node::Object(b)) => {
                !overlap(a.size, b.size) || self.requires_more(a, b) || self.requires_more(b, a)
            }
            (a, b) => kind(a).zip(kind(b)).is_some_and(|(a, b)| a != b),
        }
    }

    fn accepts(&mut self, test: &StringTest, text: &str) -> Option<bool> {
        match test {
            StringTest::Literal(literal) => Some(literal == text),
            StringTest::Length(length) => Some(length.contains(text.chars().count())),
            StringTest::Regex(regex) => self.matches(regex, text),
            StringTest::Format(_) => None,
        }
    }

    fn matches(&mut self, regex: &Regex, text: &str) -> Option<bool> {
        self.spend(REGEX_COST).then(|| regex.matches(text))?
    }

    fn array_covers(&mut self, a: &Array, b: &Array) -> bool {
        let ([own], [other]) = (&a.lanes[..], &b.lanes[..]) else { return false };
        let lengths = a.possible_lengths().zip(b.possible_lengths());
        if (a.is_unique && !b.is_unique) || !lengths.is_some_and(|(a, b)| includes(a, b)) {
            return false;
        }
        if let [only] = &own[..] {
            return other.iter().all(|entry| self.covers(only.node, entry.node));
        }
        own.len() == other.len()
            && own
                .iter()
                .zip(other)
                .all(|(a, b)| includes(a.count, b.count) && self.covers(a.node, b.node))
    }

    fn arrays_differ(&mut self, a: &Array, b: &Array) -> bool {
        let ([own], [other]) = (&a.lanes[..], &b.lanes[..]) else { return false };
        if !a.possible_lengths().zip(b.possible_lengths()).is_some_and(|(a, b)| overlap(a, b)) {
            return true;
        }
        // Up to the first run, two entries at one index test the same element.
        for (a, b) in own.iter().zip(other) {
            if a.count.min > 0 && b.count.min > 0 && self.are_disjoint(a.node, b.node) {
                return true;
            }
            if a.count != Count::ONE || b.count != Count::ONE {
                break;
            }
        }
        false
    }

    fn slot(&mut self, object: &Object, key: &str) -> Slot {
        if !self.spend(1 + object.fields.len() / 8) {
            return Slot::Unknown;
        }
        if let Some(field) = object.fields.iter().find(|field| field.key == key) {
            return match field.presence {
                Presence::Required => Slot::Required(field.value),
                Presence::Optional => Slot::Optional(field.value),
                Presence::Forbidden => Slot::Absent,
            };
        }
        for rule in &object.rules {
            match rule.key.as_ref().map_or(Some(true), |regex| self.matches(regex, key)) {
                Some(true) => return Slot::Optional(rule.value),
                Some(false) => {}
                None => return Slot::Unknown,
            }
        }
        Slot::Absent
    }

    fn object_covers(&mut self, a: &Object, b: &Object) -> bool {
        let covers_named_keys = a.fields.iter().chain(&b.fields).all(|field| {
            match (self.slot(a, &field.key), self.slot(b, &field.key)) {
                (Slot::Required(a) | Slot::Optional(a), Slot::Required(b))
                | (Slot::Optional(a), Slot::Optional(b)) => self.covers(a, b),
                (own, other) => {
                    matches!((own, other), (Slot::Optional(_) | Slot::Absent, Slot::Absent))
                }
            }
        });
        if !covers_named_keys || !includes(a.size, b.size) {
            return false;
        }
        if a.rules.iter().map(|rule| &rule.key).eq(b.rules.iter().map(|rule| &rule.key)) {
            return a.rules.iter().zip(&b.rules).all(|(a, b)| self.covers(a.value, b.value));
        }
        let takes_any_key = a.rules.last().is_some_and(|rule| rule.key.is_none());
        b.rules.iter().all(|other| {
            takes_any_key && a.rules.iter().all(|own| self.covers(own.value, other.value))
        })
    }

    /// Whether `a` requires a member that `b` refuses.
    fn requires_more(&mut self, a: &Object, b: &Object) -> bool {
        let mut required = a.fields.iter().filter(|field| field.presence == Presence::Required);
        required.any(|field| match self.slot(b, &field.key) {
            Slot::Required(value) | Slot::Optional(value) => self.are_disjoint(field.value, value),
            Slot::Absent => true,
            Slot::Unknown => false,
        })
    }
}

/// The one JSON type of the values of `node`, if that is plain to see.
fn kind(node: &Node) -> Option<Kind> {
    Some(match node {
        Node::Null => Kind::Null,
        Node::Bool(_) => Kind::Bool,
        Node::Number(_) => Kind::Number,
        Node::String(_) => Kind::String,
        Node::Array(_) => Kind::Array,
        Node::Object(_) => Kind::Object,
        _ => return None,
    })
}

fn includes(a: Count, b: Count) -> bool {
    a.min <= b.min && a.max.is_none_or(|max| b.max.is_some_and(|other| other <= max))
}

pub(super) fn overlap(a: Count, b: Count) -> bool {
    let least = a.min.max(b.min) as usize;
    a.contains(least) && b.contains(least)
}
