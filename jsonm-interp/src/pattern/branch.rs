//! Guesses which branch of a union the author of a value meant. It looks one level deep, so it
//! never explains a branch just to discard it.
//!
//! A tag is a place at which several branches ask for fixed values. The branch with the most
//! matching tags wins, then the one that fits the other children best, then the first.

use std::{
    cmp::Reverse,
    collections::{HashMap, HashSet},
};

use jsonm_parse::pattern::{Node, NodeId, Program, StringTest};
use serde_json::Value;

use super::{
    fault::{Answer, Step},
    judge::Judge,
    parts::{Part, parts},
};

pub(super) enum Meant<'a> {
    /// No array or object among the branches has the value's type.
    Nothing,
    /// This array, object or conjunction.
    Branch(NodeId),
    /// One of several, which this unknown or missing tag should tell apart.
    Tag(Part<'a>),
}

struct Candidate<'a> {
    branch: NodeId,
    tags: Vec<Tag<'a>>,
    fit: isize,
}

/// A place at which one branch asks for a fixed value.
struct Tag<'a> {
    step: Step<'a>,
    nodes: Vec<NodeId>,
    value: Option<&'a Value>,
    matches: bool,
}

pub(super) fn meant<'a>(
    judge: &mut Judge<'a>,
    union: &[NodeId],
    value: &'a Value,
) -> Answer<Meant<'a>> {
    let mut containers = leaves(judge.program, union);
    containers.retain(|&(_, leaf)| match judge.program[leaf] {
        Node::Array(_) => value.is_array(),
        Node::Object(_) | Node::Groups(_) => value.is_object(),
        _ => false,
    });
    if let [(branch, _)] = containers[..] {
        return Ok(Meant::Branch(branch));
    }
    let mut candidates = Vec::new();
    for (branch, container) in containers {
        candidates.push(Candidate::new(judge, branch, container, value)?);
    }

    let shared = tags_by_place(&candidates);
    let shared: HashSet<_> =
        shared.into_iter().filter(|(_, tags)| tags.len() > 1).map(|(step, _)| step).collect();
    let matching_tags = |candidate: &Candidate| {
        candidate.tags.iter().filter(|tag| tag.matches && shared.contains(&tag.step)).count()
    };
    let most = candidates.iter().map(matching_tags).max();
    candidates.retain(|candidate| Some(matching_tags(candidate)) == most);
    let Some(best) = candidates.iter().min_by_key(|candidate| Reverse(candidate.fit)) else {
        return Ok(Meant::Nothing);
    };

    let rivals = tags_by_place(&candidates);
    let undecided = best.tags.iter().find(|tag| {
        let rivals = &rivals[&tag.step];
        rivals.len() > 1 && rivals.iter().all(|rival| !rival.matches)
    });
    Ok(match undecided {
        Some(Tag { step: Step::Key(key), value: None, nodes, .. }) => {
            Meant::Tag(Part::Missing(key, nodes[0]))
        }
        Some(Tag { step, .. }) => {
            let nodes: Vec<_> = rivals[step].iter().flat_map(|tag| tag.nodes.clone()).collect();
            Meant::Tag(Part::Misfit(*step, judge.program.describe_any(&nodes)))
        }
        None => Meant::Branch(best.branch),
    })
}

impl<'a> Candidate<'a> {
    fn new(
        judge: &mut Judge<'a>,
        branch: NodeId,
        container: NodeId,
        value: &'a Value,
    ) -> Answer<Self> {
        let mut candidate = Self { branch, tags: Vec::new(), fit: 0 };
        let mut places = HashSet::new();
        for part in parts(judge, container, value)? {
            let tag = match part {
                Part::Child(step, nodes, child) => {
                    let matches = judge.matches_any(&nodes, child)?;
                    // Any element has an index, but a known key is a sign even with a wrong value.
                    candidate.fit += 2 * isize::from(matches) + isize::from(value.is_object());
                    Tag { step, nodes, value: Some(child), matches }
                }
                Part::Missing(key, node) => {
                    candidate.fit -= 1;
                    Tag { step: Step::Key(key), nodes: vec![node], value: None, matches: false }
                }
                Part::Unexpected(_) | Part::Misfit(..) => {
                    candidate.fit -= 1;
                    continue;
                }
            };
            if is_fixed(judge.program, &tag.nodes) && places.insert(tag.step) {
                candidate.fit += 2 * isize::from(tag.matches);
                candidate.tags.push(tag);
            }
        }
        Ok(candidate)
    }
}

fn tags_by_place<'c, 'a>(candidates: &'c [Candidate<'a>]) -> HashMap<Step<'a>, Vec<&'c Tag<'a>>> {
    let mut places: HashMap<_, Vec<_>> = HashMap::new();
    for tag in candidates.iter().flat_map(|candidate| &candidate.tags) {
        places.entry(tag.step).or_default().push(tag);
    }
    places
}

/// Whether `union` lists its values one by one.
fn is_fixed(program: &Program, union: &[NodeId]) -> bool {
    leaves(program, union).iter().all(|&(_, leaf)| match &program[leaf] {
        Node::Null | Node::Bool(Some(_)) | Node::String(StringTest::Literal(_)) => true,
        Node::Number(test) => test.as_literal().is_some(),
        _ => false,
    })
}

/// What `union` is made of, through defs, captures, `|` and `&`, in order. Each leaf comes after the
/// branch that it is in: the outermost conjunction around it, or itself.
fn leaves(program: &Program, union: &[NodeId]) -> Vec<(NodeId, NodeId)> {
    let mut leaves = Vec::new();
    let mut defs = HashSet::new();
    let mut pending: Vec<_> = union.iter().rev().map(|&node| (None, node)).collect();
    while let Some((branch, node)) = pending.pop() {
        match &program[node] {
            Node::Ref(def) => {
                pending.extend(defs.insert(def).then(|| (branch, program[*def].body)))
            }
            Node::Capture(_, inner) => pending.push((branch, *inner)),
            Node::Or(nodes) => pending.extend(nodes.iter().rev().map(|&inner| (branch, inner))),
            Node::And(nodes) => {
                pending.extend(nodes.iter().rev().map(|&inner| (branch.or(Some(node)), inner)));
            }
            _ => leaves.push((branch.unwrap_or(node), node)),
        }
    }
    leaves
}
