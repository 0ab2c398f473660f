//! Why a value does not match a node, one level deep.

mod array;
mod object;
mod reason;
mod union;

use jsonm_parse::pattern::{Custom, Kind, Node, NodeId, Survey, wording};
use serde_json::Value;

pub(super) use self::reason::Reason;
use super::{
    collection,
    fault::{Answer, Segment},
    judge::Judge,
    scalar::kind_of,
};

/// At least one of the reasons holds, since `value` does not match `node`.
pub(super) fn reasons<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    node: NodeId,
    value: &'a Value,
) -> Answer<Vec<Reason<'a>>> {
    let (program, node) = (judge.program, judge.program.resolve(node));
    let within = |&node: &NodeId| Reason::Within(Segment::Here, node, value);
    Ok(match (&program[node], value) {
        (Node::Or(_) | Node::One(_), _) => vec![union::reason(judge, survey, node, value)?],
        (Node::And(parts) | Node::All(parts), _) => parts.iter().map(within).collect(),
        (Node::Custom(Custom { inner, .. }), _) => vec![within(inner)],
        (Node::If { test, then, otherwise }, _) => {
            vec![within(if judge.matches(*test, value)? { then } else { otherwise })]
        }
        (Node::Number(_), _) => vec![union::of_scalars(survey, &[node], value)],
        (Node::Array(array), Value::Array(items)) => {
            array::reasons(judge, survey, node, array, items)?
        }
        (Node::Object(object), Value::Object(members)) => {
            object::reasons(judge, node, object, members)?
        }
        (Node::Groups(groups), Value::Object(members)) => {
            object::of_groups(judge, groups, members)?
        }
        (Node::Keys(test), Value::Object(members)) => {
            let mut reasons = Vec::new();
            for (key, member) in members {
                if !judge.key_matches(*test, key, member)? {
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
            collection::unclaimed(judge, unclaimed, value)?.into_iter().map(reason).collect()
        }
        (Node::Contains(..), _) if !value.is_array() => vec![Reason::whole(Kind::Array.describe())],
        // What has no parts, or has the wrong type, is refused as a whole.
        _ => vec![Reason::whole(wording::expected(program, node))],
    })
}
