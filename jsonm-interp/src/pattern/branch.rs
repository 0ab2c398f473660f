//! Guesses which branch of a union the author of a value meant. It looks two levels deep at most, so
//! it never explains a branch just to discard it.
//!
//! A tag is a place at which several branches ask for fixed values. The branch with the most
//! matching tags wins, then the one that fits the other children best, then the one whose first
//! faulty child fits best in turn, then the first.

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
    first_faulty: Option<(Vec<NodeId>, &'a Value)>,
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
    let containers = containers(judge.program, union, value);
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
    let best_fit = candidates.iter().map(|candidate| candidate.fit).max();
    let mut tied = Vec::new();
    for candidate in candidates.iter().filter(|candidate| Some(candidate.fit) == best_fit) {
        tied.push((candidate, candidate.inner_fit(judge)?));
    }
    let Some((best, _)) = tied.into_iter().min_by_key(|(_, inner_fit)| Reverse(*inner_fit)) else {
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
        let mut candidate = Self { branch, tags: Vec::new(), fit: 0, first_faulty: None };
        let mut places = HashSet::new();
        for part in parts(judge, container, value)? {
            let tag = match part {
                Part::Child(step, nodes, child) => {
                    let matches = judge.matches_any(&nodes, child)?;
                    // Any element has an index, but a known key is a sign even with a wrong value.
                    candidate.fit += 2 * isize::from(matches) + isize::from(value.is_object());
                    if !matches {
                        candidate.first_faulty.get_or_insert_with(|| (nodes.clone(), child));
                    }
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

    /// How well its first faulty child fits, if that has the type of a container that was asked for.
    fn inner_fit(&self, judge: &mut Judge<'a>) -> Answer<Option<isize>> {
        let Some((nodes, child)) = &self.first_faulty else { return Ok(None) };
        let mut best = None;
        for (branch, container) in containers(judge.program, nodes, child) {
            best = best.max(Some(Self::new(judge, branch, container, child)?.fit));
        }
        Ok(best)
    }
}

/// The [`leaves`] that are arrays or objects as `value` is.
fn containers(program: &Program, union: &[NodeId], value: &Value) -> Vec<(NodeId, NodeId)> {
    let mut containers = leaves(program, union);
    containers.retain(|&(_, leaf)| match program[leaf] {
        Node::Array(_) => value.is_array(),
        Node::Object(_) | Node::Groups(_) => value.is_object(),
        _ => false,
    });
    containers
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
