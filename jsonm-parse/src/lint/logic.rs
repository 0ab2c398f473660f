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
        vec![
            program.origin(node).diagnostic(format!("{NOTHING_MATCHES}: {reason}")).with_help(help),
        ]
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
        Node::And(parts) => Vec::from_iter(
            contradiction(survey, parts)
                .or_else(|| dropped_keys(survey, parts).filter(|_| is_typed)),
        ),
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
    let pairs = parts
        .iter()
        .enumerate()
        .flat_map(|(index, &later)| parts[..index].iter().map(move |&earlier| (earlier, later)));
    for (earlier, later) in pairs {
        if survey.is_exhausted() {
            break;
        }
        if survey.overlap(earlier, later) != Answer::No {
            continue;
        }
        let objects = survey.object(earlier).zip(survey.object(later));
        let (reason, help) = match objects
            .and_then(|(a, b)| unlisted_key(a, b).or(unlisted_key(b, a)))
        {
            Some(key) => (
                format!("one side of `&` requires {}, and the other is closed to it", quoted(key)),
                extension(program, earlier),
            ),
            None if objects.is_some() => (
                "no object matches both sides of `&`".to_owned(),
                extension(program, earlier) + ", where a later member replaces an earlier one",
            ),
            None => {
                ("no value matches both sides of `&`".to_owned(), "`|` means either".to_owned())
            }
        };
        let warning = program.origin(later).diagnostic(format!("{NOTHING_MATCHES}: {reason}"));
        return Some(warning.with_help(help));
    }
    None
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
    let is_unstored = |value| *survey.node(value) == Node::Any;
    let ignores_others =
        matches!(&first.rules[..], [it] if it.key.is_none() && is_unstored(it.value));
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
                let wider = def_name(program, cover).map(|name| format!("`{name}`"));
                let wider =
                    wider.unwrap_or_else(|| format!("the branch for {}", program.describe(cover)));
                Some(format!(
                    "the first branch that matches wins: move this before {wider}, or remove it"
                ))
            }
            cover => (is_repeat || cover.is_some()).then(|| "it is a repeat: remove it".to_owned()),
        };
        if let Some(help) = help {
            let message = "this branch is never taken: an earlier one matches all that it does";
            found.push(program.origin(branch).diagnostic(message).with_help(help));
        } else if !is_literal {
            others.push(branch);
        }
    }
    found
}
