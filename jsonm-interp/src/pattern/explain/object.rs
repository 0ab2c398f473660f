//! Why an object does not match.

use std::collections::HashMap;

use jsonm_parse::pattern::{Count, Group, NodeId, Object, Presence, StringTest, wording};

use super::{Explainer, Members, Reason, Reasons, Segment};

pub(super) const ALLOWED_KEY: &str = "a key that the pattern allows";

impl<'a> Explainer<'a> {
    pub fn object(&mut self, node: NodeId, object: &Object, members: &'a Members) -> Reasons<'a> {
        let mut reasons = Vec::new();
        let fields: HashMap<_, _> = object.fields.iter().map(|it| (&it.key, it)).collect();
        let allowed = wording::allowed_keys(object);
        for (key, value) in members {
            let within = |node| Reason::Within(Segment::Key(key), node, value);
            reasons.push(match fields.get(key) {
                Some(field) if field.presence == Presence::Forbidden => {
                    Reason::unexpected(key, wording::NO_SUCH_KEY)
                }
                Some(field) => within(field.value),
                None => match self.judge.rule(object, key, value)? {
                    Some(rule) => within(rule),
                    None => Reason::unexpected(key, &allowed),
                },
            });
        }
        let missing = object.required().filter(|field| !members.contains_key(&field.key));
        reasons.extend(missing.map(|field| Reason::missing(&field.key)));
        if !object.size.contains(members.len()) {
            reasons.push(Reason::whole(self.program.describe(node)));
        }
        Ok(reasons)
    }

    /// First the members that no group takes. Only if there are none, what the counts lack.
    pub fn groups(&mut self, groups: &'a [Group], members: &'a Members) -> Reasons<'a> {
        let (mut reasons, mut offered) = (Vec::new(), vec![0; groups.len()]);
        for (key, value) in members {
            let (mut is_taken, mut last_refusal) = (false, None);
            for (group, offered) in groups.iter().zip(&mut offered) {
                if self.judge.accepts(group, (key, value), &mut last_refusal)? {
                    (is_taken, *offered) = (true, *offered + 1);
                } else if required_key(group) == Some(key) {
                    is_taken = false;
                    break;
                }
            }
            reasons.extend((!is_taken).then(|| match last_refusal {
                Some(node) => Reason::Within(Segment::Key(key), node, value),
                None => Reason::unexpected(key, ALLOWED_KEY),
            }));
        }
        if !reasons.is_empty() {
            return Ok(reasons);
        }
        let short = groups.iter().zip(offered).find(|(group, offered)| *offered < group.count.min);
        if let Some((group, _)) = short {
            let too_few = || Reason::whole(wording::enough_members(self.program, group));
            return Ok(vec![required_key(group).map_or_else(too_few, Reason::missing)]);
        }
        Ok(vec![Reason::whole(match self.judge.assign(groups, members)?.has_short_group() {
            true => "an object with enough members for each of its groups",
            false => "an object with no more members of each sort than the pattern counts",
        })])
    }
}

fn required_key(group: &Group) -> Option<&str> {
    match (&group.first.key, &group.rest[..], group.count) {
        (StringTest::Literal(key), [], Count::ONE) => Some(key),
        _ => None,
    }
}
