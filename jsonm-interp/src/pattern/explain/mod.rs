//! Lists the faults of a value that is known not to match, in the order of its children.

mod array;
mod blame;
mod object;
mod union;

use std::collections::HashSet;

use jsonm_parse::pattern::{Kind, Node, NodeId, Program, Survey, wording};
use serde_json::Value;

use super::{
    address,
    fault::{Answer, Fault, FaultKind},
    judge::Judge,
    value::{Members, classify, first_repeat, kind_of},
};
use crate::tree::Segment;

const MAX_FAULTS: usize = 100;

/// One reason why a value does not match a node.
enum Reason<'a> {
    /// The value itself or a child should match the node, and may well do.
    Within(Segment<'a>, NodeId, &'a Value),
    /// A fault there, and what was expected.
    Fault(Segment<'a>, FaultKind, String),
}

type Reasons<'a> = Answer<Vec<Reason<'a>>>;

impl<'a> Reason<'a> {
    fn mismatch(segment: Segment<'a>, expected: impl Into<String>) -> Self {
        Self::Fault(segment, FaultKind::Mismatch, expected.into())
    }

    fn whole(expected: impl Into<String>) -> Self {
        Self::mismatch(Segment::Here, expected)
    }

    fn missing(key: &str) -> Self {
        Self::Fault(Segment::Here, FaultKind::MissingKey, format!("the key {key:?}"))
    }

    fn unexpected(key: &'a str, expected: impl Into<String>) -> Self {
        Self::Fault(Segment::Key(key), FaultKind::UnexpectedKey, expected.into())
    }
}

struct Explainer<'a> {
    program: &'a Program,
    judge: Judge<'a>,
    survey: Survey<'a>,
}

pub(super) fn faults(judge: Judge, root: NodeId, value: &Value) -> Vec<Fault> {
    let (program, mut faults) = (judge.program, Vec::new());
    let mut explainer = Explainer { program, judge, survey: Survey::new(program) };
    if let Err(limit) = explainer.collect(root, value, &mut faults) {
        faults.push(limit.fault(value));
    }
    if faults.len() > MAX_FAULTS {
        faults.truncate(MAX_FAULTS);
        faults[MAX_FAULTS - 1].has_more = true;
    }
    faults
}

impl<'a> Explainer<'a> {
    fn collect(&mut self, root: NodeId, value: &'a Value, faults: &mut Vec<Fault>) -> Answer<()> {
        // For each value that is being explained: the way to it, and the reasons still to look at.
        let start = vec![Reason::Within(Segment::Here, root, value)];
        let mut levels = vec![(Segment::Here, start.into_iter())];
        // Conjunctions can reach one node with one value in many ways.
        let mut explained = HashSet::new();
        while faults.len() <= MAX_FAULTS
            && let Some((_, reasons)) = levels.last_mut()
        {
            match reasons.next() {
                None => drop(levels.pop()),
                Some(Reason::Within(segment, node, value)) => {
                    if !self.judge.matches(node, value)? && explained.insert((node, address(value)))
                    {
                        levels.push((segment, self.reasons(node, value)?.into_iter()));
                    }
                }
                Some(Reason::Fault(last, kind, expected)) => {
                    let segments = levels.iter().map(|(segment, _)| segment).chain([&last]);
                    let fault =
                        Fault::new(kind, segments.map(Segment::to_string).collect(), expected);
                    faults.extend((!faults.contains(&fault)).then_some(fault));
                }
            }
        }
        Ok(())
    }

    /// Why `value` does not match `node`, one level deep. At least one of the reasons holds.
    fn reasons(&mut self, node: NodeId, value: &'a Value) -> Reasons<'a> {
        let (program, node) = (self.program, self.program.resolve(node));
        let within = |&node: &NodeId| Reason::Within(Segment::Here, node, value);
        Ok(match (&program[node], value) {
            (Node::Or(_) | Node::One(_), _) => vec![self.union(node, value)?],
            (Node::And(parts) | Node::All(parts), _) => parts.iter().map(within).collect(),
            (Node::Custom(custom), _) => vec![within(&custom.inner)],
            (Node::If { test, then, otherwise }, _) => {
                vec![within(if self.judge.matches(*test, value)? { then } else { otherwise })]
            }
            (Node::Number(_), _) => vec![self.scalars(&[node], value)],
            (Node::Array(array), Value::Array(items)) => self.array(node, array, items)?,
            (Node::Object(object), Value::Object(members)) => self.object(node, object, members)?,
            (Node::Groups(groups), Value::Object(members)) => self.groups(groups, members)?,
            (Node::Keys(test), Value::Object(members)) => {
                let mut reasons = Vec::new();
                for (key, member) in members {
                    if !self.judge.key_matches(*test, key, member)? {
                        reasons.push(Reason::unexpected(key, program.describe(*test)));
                    }
                }
                reasons
            }
            (Node::Unclaimed(unclaimed), _) if unclaimed.kind == kind_of(value) => {
                let is_closed = program[program.resolve(unclaimed.rest)] == Node::NEVER;
                let reason = |(segment, child)| match segment {
                    _ if !is_closed => Reason::Within(segment, unclaimed.rest, child),
                    Segment::Key(key) => Reason::unexpected(key, object::ALLOWED_KEY),
                    _ => Reason::mismatch(segment, array::END_OF_ARRAY),
                };
                self.judge.unclaimed(unclaimed, value)?.into_iter().map(reason).collect()
            }
            (Node::Contains(..), _) if !value.is_array() => {
                vec![Reason::whole(Kind::Array.describe())]
            }
            // What has no parts, or has the wrong type, is refused as a whole.
            _ => vec![Reason::whole(wording::expected(program, node))],
        })
    }
}
