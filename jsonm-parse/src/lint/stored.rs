//! Compares what the type of a schema stores with what another schema says about the same value.

use std::collections::HashSet;

use crate::{
    analysis::{Answer, Survey},
    ir::{Field, Node, NodeId, NumberSet, Object, Presence, Program, Width},
};

/// The most pairs of nodes that one comparison looks at, and how deep it goes.
const MAX_PAIRS: usize = 2_000;
const MAX_DEPTH: usize = 24;

/// What is looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Loss {
    /// A member that the other schema describes, and that the type drops.
    Described,
    /// A member that the type drops, and without which the other schema could come to match.
    Deciding,
    /// An integer that the other schema allows, and that the type's field cannot hold.
    Narrowed,
}

/// What the type of an object does with the member under some key.
enum Storage {
    Kept(NodeId),
    Dropped,
    Refused,
}

/// Whether the type of `object` drops the members that it does not name. An object that names
/// nothing is a map, which keeps them all.
pub(super) fn drops_others(program: &Program, object: &Object) -> bool {
    let takes_any = object.wildcard().is_some_and(|it| program[it.value] == Node::Any);
    takes_any && (object.allowed().next().is_some() || object.rules.len() > 1)
}

fn storage(program: &Program, object: &Object, key: &str) -> Storage {
    if let Some(field) = object.fields.iter().find(|field| field.key == key) {
        let is_forbidden = field.presence == Presence::Forbidden;
        return if is_forbidden { Storage::Refused } else { Storage::Kept(field.value) };
    }
    let mut rules = object.rules.iter();
    match rules.find(|rule| rule.key.as_ref().is_none_or(|it| it.matches(key) != Some(false))) {
        Some(rule) if rule.key.is_none() && drops_others(program, object) => Storage::Dropped,
        Some(rule) => Storage::Kept(rule.value),
        None => Storage::Refused,
    }
}

/// Whether `node` is an `i32` that may match more than that holds.
pub(super) fn is_narrow(node: &Node) -> bool {
    matches!(node, Node::Number(test) if test.width == Some(Width::I32)) && exceeds_i32(node)
}

fn exceeds_i32(node: &Node) -> bool {
    let ([least, most], Node::Number(test)) = (Width::I32.range(), node) else { return false };
    NumberSet::new(test).integers.is_some_and(|[low, high]| low < least || high > most)
}

/// The keys that lead to a `loss` in the type of `typed`, given `other`, if one is found. There are
/// none if it concerns the value itself, or members of any name.
pub(super) fn find(
    survey: &Survey,
    loss: Loss,
    typed: NodeId,
    other: NodeId,
) -> Option<Vec<String>> {
    Search { survey, loss, seen: HashSet::new() }.nodes(typed, other, MAX_DEPTH)
}

struct Search<'s, 'p> {
    survey: &'s Survey<'p>,
    loss: Loss,
    seen: HashSet<(NodeId, NodeId)>,
}

impl Search<'_, '_> {
    fn nodes(&mut self, typed: NodeId, other: NodeId, depth_left: usize) -> Option<Vec<String>> {
        let (program, depth_left) = (self.survey.program, depth_left.checked_sub(1)?);
        let (typed, other) = (program.resolve(typed), program.resolve(other));
        let is_new =
            typed != other && self.seen.len() < MAX_PAIRS && self.seen.insert((typed, other));
        is_new.then_some(())?;
        match (&program[typed], &program[other]) {
            (Node::And(parts), _) => self.nodes(parts[0], other, depth_left),
            (Node::Or(branches) | Node::One(branches), _) => {
                // Where both have the same branch, a value of that branch loses nothing.
                branches.iter().all(|&it| program.resolve(it) != other).then_some(())?;
                branches.iter().find_map(|&it| self.nodes(it, other, depth_left))
            }
            (_, Node::And(parts) | Node::Or(parts) | Node::One(parts)) => {
                parts.iter().all(|&it| program.resolve(it) != typed).then_some(())?;
                parts.iter().find_map(|&it| self.nodes(typed, it, depth_left))
            }
            (_, Node::If { then, otherwise, .. }) => {
                [*then, *otherwise].into_iter().find_map(|it| self.nodes(typed, it, depth_left))
            }
            (Node::Array(array), Node::Contains(item, _)) => {
                array.entries().find_map(|it| self.nodes(it.node, *item, depth_left))
            }
            (own @ Node::Array(_), theirs @ Node::Array(_)) => {
                let mut pairs = own.children().into_iter().zip(theirs.children());
                pairs.find_map(|(own, theirs)| self.nodes(own, theirs, depth_left))
            }
            (Node::Object(own), Node::Object(theirs)) => {
                let may_meet =
                    self.survey.overlap(typed, other) != Answer::No && !self.survey.is_exhausted();
                may_meet.then(|| self.objects(own, theirs, depth_left))?
            }
            (own, theirs) => {
                let is_wider = exceeds_i32(theirs) && !is_narrow(theirs);
                (self.loss == Loss::Narrowed && is_narrow(own) && is_wider).then(Vec::new)
            }
        }
    }

    fn objects(&mut self, own: &Object, other: &Object, depth_left: usize) -> Option<Vec<String>> {
        let program = self.survey.program;
        let is_any = |node| matches!(program[program.resolve(node)], Node::Any | Node::Raw);
        let is_dropped =
            |field: &&Field| matches!(storage(program, own, &field.key), Storage::Dropped);
        let mut dropped = other.fields.iter().filter(is_dropped);
        let has_typed_rule = other.rules.iter().any(|rule| !is_any(rule.value));
        let (lost, minds_others) = match self.loss {
            Loss::Described => (other.allowed().find(is_dropped), has_typed_rule),
            Loss::Deciding => {
                // Without a member that it requires, it cannot match.
                dropped.clone().all(|it| it.presence != Presence::Required).then_some(())?;
                let is_closed = other.wildcard().is_none();
                let refusable =
                    dropped.find(|it| it.presence == Presence::Forbidden || !is_any(it.value));
                (refusable, has_typed_rule || is_closed || other.size.max.is_some())
            }
            Loss::Narrowed => (None, false),
        };
        if lost.is_some() || (minds_others && drops_others(program, own)) {
            return Some(Vec::from_iter(lost.map(|field| field.key.clone())));
        }
        let within = other.fields.iter().find_map(|field| {
            let Storage::Kept(kept) = storage(program, own, &field.key) else { return None };
            Some([vec![field.key.clone()], self.nodes(kept, field.value, depth_left)?].concat())
        });
        within
            .or_else(|| self.nodes(own.rules.last()?.value, other.rules.last()?.value, depth_left))
    }
}
