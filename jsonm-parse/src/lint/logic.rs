//! Patterns that nothing can match, branches that are never taken, and keys that a type drops.

use std::collections::HashSet;

use super::written::{def_name, is_literal};
use crate::{
    Diagnostic,
    analysis::{Answer, Survey, numbers},
    ir::{Count, Node, NodeId, Object, Presence, Program},
    quoted,
};

const NOTHING_MATCHES: &str = "nothing can match this";

/// The warnings about `node` itself. `is_typed` says whether it shapes a generated type.
pub(super) fn mistakes(survey: &Survey, node: NodeId, is_typed: bool) -> Vec<Diagnostic> {
    let program = survey.program;
    let impossible = |reason: &str, help: &str| {
        let message = format!("{NOTHING_MATCHES}: {reason}");
        vec![program.origin(node).diagnostic(message).with_help(help)]
    };
    match &program[node] {
        Node::Number(test) if numbers::is_empty(test) => {
            impossible("no such number lies in the range", "widen the range, or the type")
        }
        Node::Array(array) if array.possible_lengths().is_none() => impossible(
            "the entries cannot make an array of this length",
            "change the length, or repeat an entry with `(…)*`",
        ),
        Node::Object(object) if possible_sizes(object).and(object.size).is_none() => impossible(
            "the members cannot make an object of this size",
            "change the size, or the members",
        ),
        Node::And(parts) => {
            let dropped = || dropped_keys(survey, parts).filter(|_| is_typed);
            Vec::from_iter(contradiction(survey, parts).or_else(dropped))
        }
        Node::Or(branches) => covered_branches(survey, branches),
        _ => Vec::new(),
    }
}

fn possible_sizes(object: &Object) -> Count {
    let count = |presence| object.fields.iter().filter(|it| it.presence == presence).count() as u32;
    let min = count(Presence::Required);
    Count { min, max: object.rules.is_empty().then(|| min + count(Presence::Optional)) }
}

fn contradiction(survey: &Survey, parts: &[NodeId]) -> Option<Diagnostic> {
    let program = survey.program;
    let pairs = (0..parts.len()).flat_map(|at| parts[..at].iter().map(move |&it| (it, parts[at])));
    let mut pairs = pairs.take_while(|_| !survey.is_exhausted());
    let (earlier, later) = pairs.find(|&(a, b)| survey.overlap(a, b) == Answer::No)?;
    let objects = survey.object(earlier).zip(survey.object(later));
    let (reason, help) = match objects.map(|(a, b)| unlisted_key(a, b).or(unlisted_key(b, a))) {
        Some(Some(key)) => (
            format!("one side of `&` requires {}, and the other is closed to it", quoted(key)),
            extension(program, earlier),
        ),
        Some(None) => (
            "no object matches both sides of `&`".to_owned(),
            extension(program, earlier) + ", where a later member replaces an earlier one",
        ),
        None => ("no value matches both sides of `&`".to_owned(), "`|` means either".to_owned()),
    };
    Some(program.origin(later).diagnostic(format!("{NOTHING_MATCHES}: {reason}")).with_help(help))
}

/// A key that `a` requires and the closed object `b` does not list.
fn unlisted_key<'a>(a: &'a Object, b: &Object) -> Option<&'a str> {
    let listed = keys(b);
    let field = a.required().find(|field| !listed.contains(&*field.key))?;
    b.rules.is_empty().then_some(&field.key)
}

fn keys(object: &Object) -> HashSet<&str> {
    object.fields.iter().map(|field| &*field.key).collect()
}

/// How to extend the object `base`.
fn extension(program: &Program, base: NodeId) -> String {
    match def_name(program, base) {
        Some(name) => format!("to add members, write `{{ ...{name}, \"key\": pattern }}`"),
        None => {
            "write one object, or make the first a def `Base` and write `{ ...Base, … }`".into()
        }
    }
}

/// `A & B` has the type of `A`, which does not store what its `*: *` takes. If `A` is closed,
/// the optional keys that `B` adds cannot even be there.
fn dropped_keys(survey: &Survey, parts: &[NodeId]) -> Option<Diagnostic> {
    let (program, first) = (survey.program, survey.object(parts[0])?);
    let ignores_others = survey.is_open(first) && *survey.node(first.rules[0].value) == Node::Any;
    // `{ *: * }` alone is a map, which keeps all.
    let is_closed = first.rules.is_empty();
    if !(ignores_others || is_closed) || first.fields.is_empty() {
        return None;
    }
    let listed = keys(first);
    parts[1..].iter().find_map(|&part| {
        let dropped = survey.object(part)?.fields.iter().find(|field| {
            let is_stored = match field.presence {
                Presence::Required => !is_literal(program, field.value),
                Presence::Optional => true,
                Presence::Forbidden => false,
            };
            is_stored && !listed.contains(&*field.key)
        })?;
        let fate = match is_closed {
            true => "can never be present, since the left side of `&` is closed to it",
            false => "is checked but gets no field, since `&` has the type of its left side",
        };
        let message = format!("{} {fate}", quoted(&dropped.key));
        Some(program.origin(part).diagnostic(message).with_help(extension(program, parts[0])))
    })
}

fn covered_branches(survey: &Survey, branches: &[NodeId]) -> Vec<Diagnostic> {
    let program = survey.program;
    let implies = |known, wanted| survey.implies(known, wanted) == Answer::Yes;
    let mut found = Vec::new();
    // Literals are looked up, so that a long list of them costs linear time.
    let (mut literals, mut others) = (HashSet::new(), Vec::new());
    for &branch in branches {
        let node = survey.resolve(branch);
        let is_literal = is_literal(program, node);
        let is_repeat = is_literal && !literals.insert(format!("{:?}", program[node]));
        let mut earlier = others.iter().copied();
        let cover = earlier.find(|&it| survey.is_exhausted() || implies(branch, it));
        let help = match cover.filter(|_| !survey.is_exhausted()) {
            Some(cover) if !is_repeat && !implies(cover, branch) => {
                let wider = match def_name(program, cover) {
                    Some(name) => format!("`{name}`"),
                    None => format!("the branch for {}", program.describe(cover)),
                };
                format!(
                    "the first branch that matches wins: move this before {wider}, or remove it"
                )
            }
            None if !is_repeat => {
                others.extend((!is_literal).then_some(branch));
                continue;
            }
            _ => "it is a repeat: remove it".to_owned(),
        };
        let message = "this branch is never taken: an earlier one matches all that it does";
        found.push(program.origin(branch).diagnostic(message).with_help(help));
    }
    found
}
