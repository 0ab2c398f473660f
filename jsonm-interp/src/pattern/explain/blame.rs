//! Which branch of a union is to blame, by the rule that the manual gives.

use std::cmp::Reverse;

use jsonm_parse::pattern::{Number, Probe, Rival, Tag, TagValues};
use serde_json::Value;

use super::{Answer, Judge, Members, classify, kind_of};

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

pub(super) fn is_one_of(value: &Value, tags: &[Tag]) -> bool {
    tags.contains(&match (value, value.as_number().and_then(classify)) {
        (Value::String(text), _) => Tag::String(text.clone()),
        (Value::Bool(flag), _) => Tag::Bool(*flag),
        (_, Some(Number::Integer(integer))) => Tag::Integer(integer),
        (_, Some(Number::Float(float))) if float.fract() == 0.0 => Tag::Integer(float as i128),
        _ => return false,
    })
}

fn object_score(judge: &mut Judge, rival: &Rival, members: &Members) -> Answer<Score> {
    let outline = &rival.outline;
    let fits =
        |tag: &&TagValues| members.get(&tag.key).is_some_and(|it| is_one_of(it, &tag.values));
    let in_common = outline.keys.iter().filter(|key| members.contains_key(*key));
    let missing = outline.keys[..outline.required].iter().filter(|key| !members.contains_key(*key));
    let mut total = [0; 3];
    for probe in &rival.probes {
        if let Some(member) = probe.at.and_then(|at| members.get(&outline.keys[at])) {
            let fit = fit(judge, probe, member)?;
            total.iter_mut().zip(fit).for_each(|(total, fit)| *total += fit);
        }
    }
    let tags = outline.tags.iter().filter(fits);
    Ok((tags.count(), in_common.count(), total, Reverse(missing.count())))
}

fn array_score(judge: &mut Judge, rival: &Rival, elements: &[Value]) -> Answer<Score> {
    let repeated = rival.probes.last().filter(|probe| probe.at.is_none());
    let probes = rival.probes.iter().chain(repeated.into_iter().cycle());
    let mut passed = 0;
    for (element, probe) in elements.iter().zip(probes) {
        match fit(judge, probe, element)? {
            fit @ [0, ..] => return Ok((passed, 0, fit, Reverse(0))),
            _ => passed += 1,
        }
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
