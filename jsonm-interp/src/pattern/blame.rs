//! Which branch of a union is to blame, by the rule that the manual gives.

use std::cmp::Reverse;

use jsonm_parse::pattern::{Number, Probe, Rival, Tag};
use serde_json::{Map, Value};

use super::{
    fault::Answer,
    judge::Judge,
    scalar::{classify, kind_of},
};

/// Higher is better. Each part decides a tie of those before it.
type Score = (usize, usize, [usize; 3], Reverse<usize>);

/// The one of `rivals` that the array or object `value` comes closest to.
pub(super) fn closest<'r>(
    judge: &mut Judge,
    rivals: &[&'r Rival],
    value: &Value,
) -> Answer<&'r Rival> {
    let mut scores = Vec::new();
    for (index, rival) in rivals.iter().enumerate() {
        let score = match value {
            Value::Array(elements) => array_score(judge, rival, elements)?,
            Value::Object(members) => object_score(judge, rival, members)?,
            _ => Score::default(),
        };
        scores.push((score, Reverse(index)));
    }
    Ok(rivals[scores.into_iter().max().map_or(0, |(_, index)| index.0)])
}

/// `value` as a tag, if it can be one.
pub(super) fn tag_of(value: &Value) -> Option<Tag> {
    match value {
        Value::String(text) => Some(Tag::String(text.clone())),
        Value::Bool(flag) => Some(Tag::Bool(*flag)),
        Value::Number(number) => match classify(number)? {
            Number::Integer(integer) => Some(Tag::Integer(integer)),
            Number::Float(float) => (float.fract() == 0.0).then_some(Tag::Integer(float as i128)),
        },
        _ => None,
    }
}

fn object_score(judge: &mut Judge, rival: &Rival, members: &Map<String, Value>) -> Answer<Score> {
    let outline = &rival.outline;
    let fitting_tags = outline.tags.iter().filter(|tag| {
        members.get(&tag.key).and_then(tag_of).is_some_and(|found| tag.values.contains(&found))
    });
    let in_common = outline.keys.iter().filter(|key| members.contains_key(*key));
    let missing = outline.keys[..outline.required].iter().filter(|key| !members.contains_key(*key));
    let mut total = [0; 3];
    for probe in &rival.probes {
        if let Some(member) = probe.at.and_then(|at| members.get(&outline.keys[at])) {
            let fit = fit(judge, probe, member)?;
            total.iter_mut().zip(fit).for_each(|(total, fit)| *total += fit);
        }
    }
    Ok((fitting_tags.count(), in_common.count(), total, Reverse(missing.count())))
}

fn array_score(judge: &mut Judge, rival: &Rival, elements: &[Value]) -> Answer<Score> {
    let repeated = rival.probes.last().filter(|probe| probe.at.is_none());
    let mut passed = 0;
    for (element, probe) in
        elements.iter().zip(rival.probes.iter().chain(repeated.into_iter().cycle()))
    {
        let fit = fit(judge, probe, element)?;
        if fit[0] == 0 {
            return Ok((passed, 0, fit, Reverse(0)));
        }
        passed += 1;
    }
    Ok((passed, 0, [0; 3], Reverse(0)))
}

/// Whether `value` matches; if not, whether it has the right type, and how many of the right keys.
fn fit(judge: &mut Judge, probe: &Probe, value: &Value) -> Answer<[usize; 3]> {
    if judge.matches(probe.node, value)? {
        return Ok([1, 0, 0]);
    }
    let in_common = probe.outline.keys.iter().filter(|key| value.get(*key).is_some());
    Ok([0, probe.outline.kinds.has(kind_of(value)).into(), in_common.count()])
}
