//! Why a value matches no branch of a union, or too many.

use jsonm_parse::pattern::{Choice, Node, NodeId, Number, NumberSet, wording};
use serde_json::Value;

use super::{
    Answer, Explainer, Reason, Segment,
    blame::{closest, is_one_of},
    classify, kind_of,
};

const JUST_ONE: &str = "exactly one of the alternatives to match, but more than one does";

impl<'a> Explainer<'a> {
    pub fn union(&mut self, union: NodeId, value: &'a Value) -> Answer<Reason<'a>> {
        let (branches, kind) = (self.survey.checked_branches(union), kind_of(value));
        let within = |node| Reason::Within(Segment::Here, node, value);
        if let [only] = branches[..] {
            return Ok(within(only));
        }
        for &branch in &branches {
            if self.judge.matches(branch, value)? {
                return Ok(Reason::whole(JUST_ONE));
            }
        }
        let arms = self.survey.dispatch(&branches);
        let Some(mut choice) = arms.iter().find(|arm| arm.0.has(kind)).map(|arm| &arm.1) else {
            return Ok(Reason::whole(self.program.describe(union)));
        };
        let candidates = loop {
            match choice {
                Choice::Only(branch) => return Ok(within(branches[*branch])),
                Choice::Try(tried) => break Vec::from_iter(tried.iter().map(|&it| branches[it])),
                Choice::Tagged { key, arms } => {
                    let Some((at, member)) = entry(value, key) else {
                        return Ok(Reason::missing(key));
                    };
                    let Some(arm) = arms.iter().find(|arm| is_one_of(member, &arm.0)) else {
                        let tags = arms.iter().flat_map(|arm| &arm.0);
                        return Ok(Reason::mismatch(at, wording::tags(tags)));
                    };
                    choice = &arm.1;
                }
            }
        };
        if !value.is_array() && !value.is_object() {
            return Ok(match self.program[union] {
                Node::One(_) => Reason::whole(self.program.describe_any(&candidates)),
                _ => self.scalars(&candidates, value),
            });
        }
        let rivals = self.survey.rivals(&candidates, kind);
        let best = closest(&mut self.judge, &Vec::from_iter(&rivals.branches), value)?;
        let tags = rivals.branches.iter().flat_map(|rival| &rival.outline.tags);
        if let Some((key, expected)) = &rivals.shared_tag
            && let Some((segment, member)) = entry(value, key)
            && best.outline.tags.iter().any(|tag| tag.key == *key)
            && !tags.filter(|tag| tag.key == *key).any(|tag| is_one_of(member, &tag.values))
        {
            return Ok(Reason::mismatch(segment, expected));
        }
        Ok(within(best.node))
    }

    /// For a value that none of `nodes` takes.
    pub fn scalars(&self, nodes: &[NodeId], value: &Value) -> Reason<'a> {
        let sets = self.survey.ranges(nodes).filter(|sets| sets.len() <= NumberSet::MAX_COMPARED);
        let hint = sets.and_then(|sets| spelling_hint(&sets, classify(value.as_number()?)?));
        Reason::whole(self.program.describe_any(nodes) + hint.unwrap_or_default())
    }
}

/// The member under `key`, or the first element of an array, which may be a tag too.
fn entry<'a>(value: &'a Value, key: &str) -> Option<(Segment<'a>, &'a Value)> {
    match value {
        Value::Array(elements) => Some((Segment::Index(0), elements.first()?)),
        _ => value.as_object()?.get_key_value(key).map(|(key, member)| (Segment::Key(key), member)),
    }
}

/// What to say if `sets` would take `number` in another spelling, as `int` takes `100` but not `100.0`.
fn spelling_hint(sets: &[NumberSet], number: Number) -> Option<&'static str> {
    match number {
        Number::Integer(integer) => {
            let mut ranges = sets.iter().filter_map(NumberSet::floats);
            let fits = ranges.any(|[low, high]| (low..=high).contains(&(integer as f64)));
            fits.then_some(" (a fraction or an exponent is needed)")
        }
        // These are floats however they are written.
        Number::Float(float) if float.to_bits() == (-0.0_f64).to_bits() => None,
        Number::Float(float) if float <= i64::MIN as f64 || float.fract() != 0.0 => None,
        Number::Float(float) => {
            let mut ranges = sets.iter().filter_map(|set| set.integers);
            let fits = ranges.any(|[low, high]| (low..=high).contains(&(float as i128)));
            fits.then_some(" (a fraction or an exponent is not allowed)")
        }
    }
}
