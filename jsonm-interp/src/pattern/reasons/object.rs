//! Why an object does not match.

use jsonm_parse::pattern::{Count, Group, NodeId, Object, Operator, Presence, StringTest, wording};
use serde_json::{Map, Value};

use super::reason::Reason;
use crate::pattern::{
    fault::{Answer, Segment},
    groups,
    judge::Judge,
};

pub(super) const ALLOWED_KEY: &str = "a key that the pattern allows";

pub(super) fn reasons<'a>(
    judge: &Judge<'a>,
    node: NodeId,
    object: &'a Object,
    members: &'a Map<String, Value>,
) -> Answer<Vec<Reason<'a>>> {
    let mut reasons = Vec::new();
    let allowed = wording::allowed_keys(object);
    for (key, value) in members {
        let within = |node| Reason::Within(Segment::Key(key), node, value);
        reasons.push(match judge.matcher.fields.get(&(node, key)) {
            Some(field) if field.presence == Presence::Forbidden => {
                Reason::unexpected(key, wording::NO_SUCH_KEY)
            }
            Some(field) => within(field.value),
            None => judge
                .rule(object, key, value)?
                .map_or_else(|| Reason::unexpected(key, &allowed), within),
        });
    }
    let required = object.fields.iter().filter(|field| field.presence == Presence::Required);
    reasons.extend(
        required.filter(|it| !members.contains_key(&it.key)).map(|it| Reason::missing(&it.key)),
    );
    if !object.size.contains(members.len()) {
        reasons.push(Reason::whole(judge.program.describe(node)));
    }
    Ok(reasons)
}

/// First the members that no group takes. Only if there are none, what the counts lack.
pub(super) fn of_groups<'a>(
    judge: &mut Judge<'a>,
    groups: &'a [Group],
    members: &'a Map<String, Value>,
) -> Answer<Vec<Reason<'a>>> {
    let (mut reasons, mut offered) = (Vec::new(), vec![0; groups.len()]);
    for (key, value) in members {
        let (mut is_taken, mut last_refusal) = (false, None);
        for (group, offered) in groups.iter().zip(&mut offered) {
            if accepts(judge, group, (key, value), &mut last_refusal)? {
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
    Ok(vec![match groups.iter().zip(offered).find(|(group, offered)| *offered < group.count.min) {
        Some((group, _)) => required_key(group).map_or_else(
            || Reason::whole(wording::enough_members(judge.program, group)),
            Reason::missing,
        ),
        None if groups::assign(judge, groups, members)?.short_groups().next().is_some() => {
            Reason::whole("an object with enough members for each of its groups")
        }
        None => {
            Reason::whole("an object with no more members of each sort than the pattern counts")
        }
    }])
}

fn required_key(group: &Group) -> Option<&str> {
    match (&group.first.key, &group.rest[..], group.count) {
        (StringTest::Literal(key), [], Count::ONE) => Some(key),
        _ => None,
    }
}

/// Whether `group` accepts the member. `last_refusal` gets each test that its value fails.
fn accepts(
    judge: &mut Judge,
    group: &Group,
    (key, value): (&str, &Value),
    last_refusal: &mut Option<NodeId>,
) -> Answer {
    let mut answer = true;
    let operators = std::iter::once(Operator::And).chain(group.rest.iter().map(|it| it.0));
    for (operator, pair) in operators.zip(group.pairs()) {
        if (operator, answer) == (Operator::And, false)
            || (operator, answer) == (Operator::Or, true)
        {
            continue;
        }
        let takes_key = judge.passes(&pair.key, key, value)?;
        let passes = takes_key && judge.matches(pair.value, value)?;
        if takes_key && !passes {
            *last_refusal = Some(pair.value);
        }
        answer = if operator == Operator::Xor { answer != passes } else { passes };
    }
    Ok(answer)
}
