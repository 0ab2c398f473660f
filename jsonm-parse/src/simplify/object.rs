//! Merges objects.

use std::collections::HashMap;

use itertools::Itertools;

use super::Simplifier;
use crate::{
    analysis::{Slot, ruling},
    ir::{Count, Field, KeyRule, Node, NodeId, Object, Presence},
};

/// The most pairs of regexes that are compared to merge two lists of rules.
const MAX_RULE_PAIRS: usize = 256;

/// A narrower base is always copied.
const LEAST_SHARED_FIELDS: usize = 32;

impl Simplifier<'_> {
    /// `object` without what cannot matter; `original` if that is the same.
    pub(super) fn tidy_object(&mut self, object: Object, original: NodeId) -> NodeId {
        let tidy = self.tidy(object).map_or(Node::NEVER, Node::Object);
        self.reuse(tidy, &[original])
    }

    /// `object` without what cannot matter, unless nothing matches it.
    pub(super) fn tidy(&mut self, mut object: Object) -> Option<Object> {
        while object.rules.last().is_some_and(|rule| self.is_never(rule.value)) {
            object.rules.pop();
        }
        // A regex that asks what the wildcard after it does would only split one map in two.
        while let [.., before, KeyRule { key: None, value, .. }] = &object.rules[..]
            && self.are_alike(before.value, *value)
        {
            object.rules.remove(object.rules.len() - 2);
        }
        for field in &mut object.fields {
            if self.is_never(field.value) {
                (field.presence == Presence::Optional).then_some(())?;
                self.forbid(field);
            }
        }
        if object.rules.is_empty() {
            object.fields.retain(|field| field.presence != Presence::Forbidden);
        }
        Some(object)
    }

    /// One object for what both match, if there is one. A required key that the other forbids gets
    /// a value that nothing matches.
    pub(super) fn merge_objects(
        &mut self,
        mut merged: Object,
        other: &Object,
    ) -> Result<Object, Object> {
        let is_known = |fields: &[Field], rules| {
            fields.iter().all(|field| !matches!(ruling(rules, &field.key), Slot::Unknown))
        };
        let size = merged.size.and(other.size).filter(|_| {
            is_known(&merged.fields, &other.rules) && is_known(&other.fields, &merged.rules)
        });
        let Some((size, rules)) = size.zip(self.merge_rules(&merged.rules, &other.rules)) else {
            return Err(merged);
        };
        let mut unmatched: HashMap<_, _> =
            other.fields.iter().map(|field| (&*field.key, field)).collect();
        for field in &mut merged.fields {
            match unmatched.remove(&*field.key) {
                Some(same) => self.merge_field(field, same),
                None => self.apply_rules(field, &other.rules),
            }
        }
        for field in other.fields.iter().filter(|field| unmatched.contains_key(&*field.key)) {
            let mut field = field.clone();
            self.apply_rules(&mut field, &merged.rules);
            merged.fields.push(field);
        }
        Ok(Object { fields: merged.fields, rules, size })
    }

    fn merge_field(&mut self, field: &mut Field, other: &Field) {
        match (field.presence, other.presence) {
            (Presence::Forbidden, Presence::Required) => {
                (field.presence, field.value) = (Presence::Required, self.add(Node::NEVER));
            }
            (Presence::Forbidden, _) => {}
            (_, Presence::Forbidden) => self.forbid(field),
            (own, theirs) => {
                field.value = self.both(field.value, other.value);
                field.presence = if theirs == Presence::Required { theirs } else { own };
                field.doc = other.doc.clone().or(field.doc.take());
                field.default = other.default.clone().or(field.default.take());
                field.default.take_if(|_| field.presence == Presence::Required);
            }
        }
    }

    fn forbid(&mut self, field: &mut Field) {
        let (presence, value) = match field.presence {
            Presence::Required => (Presence::Required, Node::NEVER),
            _ => (Presence::Forbidden, Node::Any),
        };
        *field = Field::new(field.key.clone(), presence, self.add(value));
    }

    /// Narrows `field` by the rules of an object that does not name it.
    fn apply_rules(&mut self, field: &mut Field, rules: &[KeyRule]) {
        match ruling(rules, &field.key) {
            Slot::Optional(value)
                if field.presence == Presence::Forbidden || self.is_any(value) => {}
            Slot::Optional(value) => field.value = self.both(field.value, value),
            _ => self.forbid(field),
        }
    }

    /// Rules can be merged if no regex of one list shares a key with another regex of the other.
    fn merge_rules(&mut self, ours: &[KeyRule], theirs: &[KeyRule]) -> Option<Vec<KeyRule>> {
        let regexes =
            |rules: &[KeyRule]| Vec::from_iter(rules.iter().filter_map(|it| it.key.clone()));
        let (our_keys, their_keys) = (regexes(ours), regexes(theirs));
        let is_apart = |a| their_keys.iter().all(|b| a == b || b.is_disjoint(a));
        let pairs = our_keys.len() * their_keys.len();
        if our_keys != their_keys && (pairs > MAX_RULE_PAIRS || !our_keys.iter().all(is_apart)) {
            return None;
        }
        let mut merged = Vec::new();
        let both_ways = [(ours, theirs), (theirs, ours)].into_iter();
        let rules = both_ways.flat_map(|(own, other)| own.iter().map(move |rule| (rule, other)));
        for (rule, other) in rules.unique_by(|(rule, _)| &rule.key) {
            let wildcard = other.last().filter(|it| it.key.is_none());
            let value = match other.iter().find(|it| it.key == rule.key).or(wildcard) {
                Some(same) => self.both(rule.value, same.value),
                None => self.add(Node::NEVER),
            };
            merged.push(KeyRule { value, ..rule.clone() });
        }
        merged.sort_by_key(|rule| rule.key.is_none());
        Some(merged)
    }

    /// The objects `leaves` as one, then those whose rules must still be checked on their own.
    pub(super) fn meet_objects(&mut self, leaves: &[NodeId]) -> Vec<NodeId> {
        let (mut apart, mut copied): (Vec<_>, Vec<_>) =
            leaves.iter().partition(|&&it| !self.may_copy(it));
        if copied.is_empty() {
            copied.push(apart.remove(0));
        }
        let mut objects: Vec<_> =
            copied.iter().filter_map(|&it| self.survey().object(it).cloned()).collect();
        // Merging in pairs keeps the cost of a long `allOf` near to linear.
        while objects.len() > 1 {
            let mut rest = std::mem::take(&mut objects).into_iter();
            while let Some(first) = rest.next() {
                objects.push(match rest.next() {
                    Some(second) => self.merge_or_split(first, second, &mut apart),
                    None => first,
                });
            }
        }
        let tidy = objects.pop().and_then(|object| self.tidy(object));
        let merged = self.reuse(tidy.map_or(Node::NEVER, Node::Object), leaves);
        [merged].into_iter().chain(apart).collect()
    }

    /// Whether the fields of the object `leaf` may be copied into another, which counts them.
    fn may_copy(&mut self, leaf: NodeId) -> bool {
        let is_def = matches!(self.program[leaf], Node::Ref(_));
        let fields = self.survey().object(leaf).map_or(0, |object| object.fields.len());
        if !is_def || fields < LEAST_SHARED_FIELDS {
            return true;
        }
        self.copies_left = self.copies_left.map(|left| left.saturating_sub(fields));
        self.copies_left != Some(0)
    }

    /// If `second` cannot be merged whole, its fields still may be, and its rules go to `apart`.
    fn merge_or_split(
        &mut self,
        first: Object,
        mut second: Object,
        apart: &mut Vec<NodeId>,
    ) -> Object {
        self.spend([&first, &second].iter().map(|it| it.fields.len() + it.rules.len()).sum());
        self.merge_objects(first, &second).unwrap_or_else(|first| {
            let any = self.add(Node::Any);
            let outcome = self.merge_objects(first, &Object::open(second.fields.clone(), any));
            if outcome.is_ok() {
                for field in &mut second.fields {
                    *field = Field::new(field.key.clone(), Presence::Optional, any);
                }
            }
            apart.push(self.add(Node::Object(second)));
            outcome.unwrap_or_else(|first| first)
        })
    }

    /// The object with forbidden keys that `not: {required: [k]}`, or several such, stands for.
    pub(super) fn without_keys(&mut self, refused: NodeId) -> Option<NodeId> {
        let branches = match self.node(refused) {
            Node::Or(branches) => branches.clone(),
            _ => vec![refused],
        };
        let (any, mut fields) = (self.add(Node::Any), Vec::new());
        for branch in branches {
            let object = self.survey().object(branch)?;
            let [field] = &object.fields[..] else { return None };
            let is_open = self.survey().is_open(object) && object.size == Count::ANY;
            if !is_open || field.presence != Presence::Required || !self.is_any(field.value) {
                return None;
            }
            fields.push(Field::new(field.key.clone(), Presence::Forbidden, any));
        }
        Some(self.open_object(fields))
    }

    /// A new object with these `fields`, which allows any other member.
    pub(super) fn open_object(&mut self, fields: Vec<Field>) -> NodeId {
        let any = self.add(Node::Any);
        self.add(Node::Object(Object::open(fields, any)))
    }
}
