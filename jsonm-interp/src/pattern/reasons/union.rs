//! Why a value matches no branch of a union, or too many.

use jsonm_parse::pattern::{Choice, Node, NodeId, Number, NumberSet, Survey, wording};
use serde_json::Value;

use super::reason::Reason;
use crate::pattern::{
    blame::{closest, tag_of},
    fault::{Answer, Segment},
    judge::Judge,
    scalar::{classify, kind_of},
};

const JUST_ONE: &str = "exactly one of the alternatives to match, but more than one does";

pub(super) fn reason<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    union: NodeId,
    value: &'a Value,
) -> Answer<Reason<'a>> {
    let (branches, kind) = (survey.checked_branches(union), kind_of(value));
    if let [only] = branches[..] {
        return Ok(Reason::Within(Segment::Here, only, value));
    }
    for &branch in &branches {
        if judge.matches(branch, value)? {
            return Ok(Reason::whole(JUST_ONE));
        }
    }
    let arms = survey.dispatch(&branches);
    let Some((_, first)) = arms.iter().find(|arm| arm.0.has(kind)) else {
        return Ok(Reason::whole(judge.program.describe(union)));
    };
    let mut choice = first;
    let candidates = loop {
        match choice {
            Choice::Only(branch) => {
                return Ok(Reason::Within(Segment::Here, branches[*branch], value));
            }
            Choice::Try(candidates) => {
                break Vec::from_iter(candidates.iter().map(|&it| branches[it]));
            }
            Choice::Tagged { key, arms } => {
                let Some((key, member)) = entry(value, key) else {
                    return Ok(Reason::missing(key));
                };
                let arm =
                    arms.iter().find(|arm| tag_of(member).is_some_and(|tag| arm.0.contains(&tag)));
                let Some(arm) = arm else {
                    return Ok(Reason::mismatch(
                        key,
                        wording::tags(arms.iter().flat_map(|arm| &arm.0)),
                    ));
                };
                choice = &arm.1;
            }
        }
    };
    if !value.is_array() && !value.is_object() {
        let is_exclusive = matches!(judge.program[union], Node::One(_));
        return Ok(if is_exclusive {
            Reason::whole(judge.program.describe_any(&candidates))
        } else {
            of_scalars(survey, &candidates, value)
        });
    }
    let rivals = survey.rivals(&candidates, kind);
    let best = closest(judge, &Vec::from_iter(&rivals.branches), value)?;
    if let Some((key, expected)) = &rivals.shared_tag
        && let Some((segment, member)) = entry(value, key)
        && best.outline.tags.iter().any(|tag| tag.key == *key)
    {
        let mut tags =
            rivals.branches.iter().flat_map(|it| &it.outline.tags).filter(|it| it.key == *key);
        if !tags.any(|tag| tag_of(member).is_some_and(|found| tag.values.contains(&found))) {
            return Ok(Reason::mismatch(segment, expected));
        }
    }
    Ok(Reason::Within(Segment::Here, best.node, value))
}

/// The member under `key`, or the first element of an array, which may be a tag too.
fn entry<'a>(value: &'a Value, key: &str) -> Option<(Segment<'a>, &'a Value)> {
    match value {
        Value::Array(elements) => Some((Segment::Index(0), elements.first()?)),
        _ => value.as_object()?.get_key_value(key).map(|(key, member)| (Segment::Key(key), member)),
    }
}

/// For a value that none of `nodes` takes. If they are ranges that would take it in another spelling,
/// as `int` takes `100` but not `100.0`, it says so.
pub(super) fn of_scalars<'a>(survey: &Survey<'_>, nodes: &[NodeId], value: &Value) -> Reason<'a> {
    let hint = || {
        let sets = survey.ranges(nodes).filter(|sets| sets.len() <= NumberSet::MAX_COMPARED)?;
        let number = classify(value.as_number()?)?;
        let has_integer = |integer| {
            sets.iter()
                .filter_map(|set| set.integers)
                .any(|[low, high]| (low..=high).contains(&integer))
        };
        let has_float = |float| {
            sets.iter()
                .filter_map(NumberSet::floats)
                .any(|[low, high]| (low..=high).contains(&float))
        };
        match number {
            Number::Integer(integer) => {
                has_float(integer as f64).then_some(" (a fraction or an exponent is needed)")
            }
            // These are floats however they are written.
            Number::Float(float)
                if float.to_bits() == (-0.0_f64).to_bits() || float <= i64::MIN as f64 =>
            {
                None
            }
            Number::Float(float) => (float.fract() == 0.0 && has_integer(float as i128))
                .then_some(" (a fraction or an exponent is not allowed)"),
        }
    };
    Reason::whole(survey.program.describe_any(nodes) + hint().unwrap_or_default())
}
