//! Lowers a JSPEC object to a [`Node::Object`] if a member's key alone can decide what tests it,
//! and to [`Node::Groups`] if not.
//!
//! A required literal key is always safe: only its own member can fill it, whoever else would take
//! that. A group that needs no members is harder, since a member that it rejects may go elsewhere.

use std::collections::HashSet;

use crate::{
    front::Unit,
    ir::{Count, Field, Group, KeyRule, Node, NodeId, Object, Operator, Presence, StringTest},
};

/// The most regex keys that are compared with each other, which is quadratic.
const MAX_REGEX_RULES: usize = 32;

/// The object that `groups` amount to, if there is one.
pub(super) fn object(unit: &mut Unit, groups: &[Group]) -> Option<Object> {
    let open = groups.iter().any(|group| {
        group.count == Count::ANY
            && group.rest.is_empty()
            && group.first.key == StringTest::Length(Count::ANY)
            && unit[group.first.value] == Node::Any
    });
    if open { open_object(unit, groups) } else { closed_object(unit, groups) }
}

/// `...` takes whatever is left, so only the groups that need members can fail.
fn open_object(unit: &mut Unit, groups: &[Group]) -> Option<Object> {
    let mut object = Object::default();
    let needy = || groups.iter().filter(|group| group.count.min > 0);
    let mut keys = HashSet::new();
    if !needy().all(|group| field(group).is_some_and(|field| keys.insert(field.key))) {
        return None;
    }
    for mut field in groups.iter().filter_map(field) {
        if field.presence == Presence::Optional {
            if !keys.insert(field.key.clone()) {
                continue;
            }
            field.value = unit.push(Node::Any, unit.span(field.value));
        }
        object.fields.push(field);
    }
    object.rules.push(unit.any_members(unit.span(groups.first()?.first.value)));
    Some(object)
}

fn closed_object(unit: &Unit, groups: &[Group]) -> Option<Object> {
    let mut object = Object::default();
    for group in groups {
        if let Some(field) = field(group) {
            object.fields.push(field);
            continue;
        }
        // With no bounds, `(a | b)x?` is `(a)x?, (b)x?`.
        if group.count != Count::ANY || group.rest.iter().any(|(op, _)| *op != Operator::Or) {
            return None;
        }
        for pair in group.pairs() {
            let value = pair.value;
            match pair.key.clone() {
                StringTest::Literal(key) => {
                    object.fields.push(Field::new(key, Presence::Optional, value));
                }
                StringTest::Regex(key) => object.rules.push(KeyRule::new(Some(key), value)),
                _ => object.rules.push(KeyRule::new(None, value)),
            }
        }
    }
    object.rules.sort_by_key(|rule| rule.key.is_none());
    first_fit_is_exact(unit, &object).then_some(object)
}

/// Whether no value that its key's first taker rejects could go to a later one.
fn first_fit_is_exact(unit: &Unit, Object { fields, rules, .. }: &Object) -> bool {
    let covers =
        |first: NodeId, later: NodeId| unit[first] == Node::Any || unit[first] == unit[later];
    let mut keys = HashSet::new();
    let field_is_exact = |field: &Field| {
        field.presence == Presence::Required
            || rules.iter().all(|rule| {
                covers(field.value, rule.value)
                    || rule.key.as_ref().is_some_and(|key| key.matches(&field.key) == Some(false))
            })
    };
    let rule_is_exact = |(index, first): (usize, &KeyRule)| {
        rules[index + 1..].iter().all(|later| match (&first.key, &later.key) {
            (None, _) => false,
            _ if covers(first.value, later.value) => true,
            (Some(first), later) => later.as_ref().is_some_and(|later| first.is_disjoint(later)),
        })
    };
    rules.len() <= MAX_REGEX_RULES
        && fields.iter().all(|field| keys.insert(&field.key) && field_is_exact(field))
        && rules.iter().enumerate().all(rule_is_exact)
}

/// The field that `group` amounts to, if it is one pair with a literal key.
fn field(group: &Group) -> Option<Field> {
    let (StringTest::Literal(key), []) = (&group.first.key, &group.rest[..]) else { return None };
    let presence = if group.count.min == 0 { Presence::Optional } else { Presence::Required };
    let value = group.first.value;
    group.count.contains(1).then(|| Field::new(key.clone(), presence, value))
}
