//! Decides whether a value matches a node.

use std::{collections::HashMap, iter, mem};

use jsonm_parse::{
    pattern::{
        Array, Cover, Custom, Cut, Entry, Group, Node, NodeId, Object, Operator, Pair, Presence,
        Program, StringTest, Unclaimed,
    },
    regex::Regex,
};
use serde_json::Value;

use super::{
    Matcher, address,
    fault::{Answer, Exhausted},
    groups::Assignment,
    interleave::Dealer,
    lane,
    value::{Members, equal, first_repeat, kind_of, number_passes},
};
use crate::{
    format::matches_format,
    regex::BASE_STEPS,
    tree::{Segment, children},
};

/// The state of the match of one document.
pub(super) struct Judge<'m> {
    pub matcher: &'m Matcher<'m>,
    pub program: &'m Program,
    /// The steps that are left for regexes that backtrack.
    steps: usize,
    /// Answers by node and by the value's address.
    known: HashMap<(NodeId, usize), bool>,
}

/// A node that waits for the answers of its operands, which test the same value.
struct Waiting {
    node: NodeId,
    answered: usize,
    matched: usize,
    /// The latest answer.
    last: bool,
}

impl Waiting {
    fn new(node: NodeId) -> Self {
        Self { node, answered: 0, matched: 0, last: false }
    }
}

enum Progress {
    Ask(NodeId),
    Done(bool),
}

impl<'m> Judge<'m> {
    pub fn new(matcher: &'m Matcher<'m>) -> Self {
        Self { matcher, program: matcher.program, steps: BASE_STEPS, known: HashMap::new() }
    }

    /// Operators wait on a stack of their own, since hundreds may stand at each level of a value.
    pub fn matches(&mut self, node: NodeId, value: &Value) -> Answer {
        let mut outer = Vec::new();
        let mut current = Waiting::new(node);
        loop {
            // Only what has parts is worth remembering.
            let key = (current.node, address(value));
            let has_parts =
                !matches!(self.program[current.node], Node::Number(_) | Node::String(_));
            let known = (has_parts && current.answered == 0).then(|| self.known.get(&key));
            let progress = match known.flatten() {
                Some(&answer) => Progress::Done(answer),
                None => self.advance(&current, value)?,
            };
            match progress {
                Progress::Ask(node) => outer.push(mem::replace(&mut current, Waiting::new(node))),
                Progress::Done(answer) => {
                    if has_parts {
                        self.known.insert(key, answer);
                    }
                    let Some(operator) = outer.pop() else { return Ok(answer) };
                    current = Waiting {
                        answered: operator.answered + 1,
                        matched: operator.matched + usize::from(answer),
                        last: answer,
                        ..operator
                    };
                }
            }
        }
    }

    fn advance(&mut self, waiting: &Waiting, value: &Value) -> Answer<Progress> {
        let &Waiting { node, answered, matched, last } = waiting;
        let next_or = |operands: &[NodeId], answer| {
            operands.get(answered).map_or(Progress::Done(answer), |&next| Progress::Ask(next))
        };
        Ok(match &self.program[node] {
            Node::Or(_) | Node::Widened { .. } if matched > 0 => Progress::Done(true),
            Node::Widened { typed, also } => next_or(&[*typed, *also], false),
            Node::Or(branches) => next_or(branches, false),
            Node::One(_) if matched > 1 => Progress::Done(false),
            Node::One(branches) => next_or(branches, matched == 1),
            Node::And(_) | Node::All(_) if matched < answered => Progress::Done(false),
            Node::And(parts) | Node::All(parts) => next_or(parts, true),
            Node::Xor(parts) => next_or(parts, matched % 2 == 1),
            Node::Not(inner) => next_or(&[*inner], matched == 0),
            Node::If { test, then, otherwise } => match answered {
                0 => Progress::Ask(*test),
                1 => Progress::Ask(if matched == 1 { *then } else { *otherwise }),
                _ => Progress::Done(last),
            },
            Node::Capture(_, inner) | Node::Custom(Custom { inner, .. }) => {
                next_or(&[*inner], last)
            }
            Node::Ref(def) => next_or(&[self.program[*def].body], last),
            Node::Any | Node::Raw => Progress::Done(true),
            Node::OfKind(kinds) => Progress::Done(kinds.has(kind_of(value))),
            Node::Null | Node::Bool(_) | Node::Number(_) | Node::String(_) | Node::Macro(_) => {
                Progress::Done(self.scalar(&self.program[node], value)?)
            }
            Node::Array(_)
            | Node::Contains(..)
            | Node::Object(_)
            | Node::Groups(_)
            | Node::Keys(_)
            | Node::Unclaimed(_) => Progress::Done(self.container(node, value)?),
        })
    }

    fn scalar(&mut self, node: &Node, value: &Value) -> Answer {
        Ok(match (node, value) {
            (Node::Null, Value::Null) => true,
            (Node::Bool(wanted), Value::Bool(flag)) => wanted.is_none_or(|wanted| wanted == *flag),
            (Node::Number(test), Value::Number(number)) => number_passes(test, number),
            (Node::String(test), Value::String(text)) => self.passes(test, text, value)?,
            (Node::Macro(name), _) => {
                self.matcher.macros.get(name).is_some_and(|wanted| equal(wanted, value))
            }
            _ => false,
        })
    }

    /// Tests `text`, which is the string `place` or its key.
    fn passes(&mut self, test: &StringTest, text: &str, place: &Value) -> Answer {
        Ok(match test {
            StringTest::Literal(literal) => literal == text,
            StringTest::Length(count) => count.contains(text.chars().count()),
            StringTest::Regex(regex) => self.passes_regex(regex, text, place)?,
            StringTest::Format(format) => matches_format(*format, text),
        })
    }

    fn passes_regex(&mut self, regex: &Regex, text: &str, place: &Value) -> Answer {
        let answer = self.matcher.regexes.is_match(regex, text, &mut self.steps);
        answer.ok_or(Exhausted(address(place)))
    }

    fn container(&mut self, node: NodeId, value: &Value) -> Answer {
        Ok(match (&self.program[node], value) {
            (Node::Array(array), Value::Array(items)) => self.array(array, items)?,
            (Node::Contains(item, count), Value::Array(items)) => {
                let mut found = 0;
                for element in items {
                    found += usize::from(self.matches(*item, element)?);
                }
                count.contains(found)
            }
            (Node::Object(object), Value::Object(members)) => self.object(object, members)?,
            (Node::Groups(groups), Value::Object(members)) => {
                self.assign(groups, members)?.is_complete()
            }
            (Node::Keys(test), Value::Object(members)) => {
                all(members, |(key, member)| self.key_matches(*test, key, member))?
            }
            (Node::Unclaimed(unclaimed), _) if unclaimed.kind == kind_of(value) => {
                let left = self.unclaimed(unclaimed, value)?;
                all(left, |(_, child)| self.matches(unclaimed.rest, child))?
            }
            _ => false,
        })
    }

    /// The members or elements of `value` that no claim accounts for.
    pub fn unclaimed<'v>(
        &mut self,
        unclaimed: &Unclaimed,
        value: &'v Value,
    ) -> Answer<Vec<(Segment<'v>, &'v Value)>> {
        let mut left: Vec<_> = children(value).collect();
        for claim in &unclaimed.claims {
            if !self.matches(claim.when, value)? {
                continue;
            }
            for (segment, child) in mem::take(&mut left) {
                let is_covered = match (claim.covers, segment) {
                    (Cover::Keys(test), Segment::Key(key)) => self.key_matches(test, key, child)?,
                    (Cover::First(count), Segment::Index(index)) => index < count as usize,
                    (Cover::Elements(test), Segment::Index(_)) => self.matches(test, child)?,
                    _ => false,
                };
                left.extend((!is_covered).then_some((segment, child)));
            }
        }
        Ok(left)
    }

    /// Whether `key`, as a string, matches `node`. `member` is the value under it.
    pub fn key_matches(&mut self, node: NodeId, key: &str, member: &Value) -> Answer {
        // Answers are kept by address, so those about a value that lives only here are kept apart.
        let known = mem::take(&mut self.known);
        let answer = self.matches(node, &Value::from(key));
        self.known = known;
        answer.map_err(|_| Exhausted(address(member)))
    }

    fn array(&mut self, array: &Array, items: &[Value]) -> Answer {
        if !array.length.contains(items.len()) || array.is_unique && first_repeat(items).is_some() {
            return Ok(false);
        }
        if array.cut == Cut::Positional {
            let times = |entry: &Entry| entry.count.max.map_or(usize::MAX, |max| max as usize);
            let nodes = array.lanes[0].iter().flat_map(|it| iter::repeat_n(it.node, times(it)));
            return Ok(all(nodes.zip(items), |(node, item)| self.matches(node, item))?
                && array.possible_lengths().is_some_and(|count| count.contains(items.len())));
        }
        let [entries] = &array.lanes[..] else {
            return Ok(self.deal(array, items)?.end().is_some());
        };
        lane::fits(entries, items.len(), |entry, index| {
            self.matches(entries[entry].node, &items[index])
        })
    }

    /// Deals `items` to the lanes of an interleave.
    pub fn deal<'a>(&mut self, array: &'a Array, items: &[Value]) -> Answer<Dealer<'a>> {
        Dealer::run(&array.lanes, items.len(), |node, index| self.matches(node, &items[index]))
    }

    fn object(&mut self, object: &Object, members: &Members) -> Answer {
        if !object.size.contains(members.len()) {
            return Ok(false);
        }
        let mut named = Vec::new();
        let fields_fit = all(&object.fields, |field| match members.get(&field.key) {
            None => Ok(field.presence != Presence::Required),
            Some(value) => {
                named.push(address(value));
                Ok(field.presence != Presence::Forbidden && self.matches(field.value, value)?)
            }
        })?;
        if !fields_fit {
            return Ok(false);
        }
        all(others(members, named), |(key, value)| {
            self.rule(object, key, value)?.map_or(Ok(false), |rule| self.matches(rule, value))
        })
    }

    /// What the first rule that takes a member's key asks of its value.
    pub fn rule(&mut self, object: &Object, key: &str, value: &Value) -> Answer<Option<NodeId>> {
        for rule in &object.rules {
            if rule.key.as_ref().map_or(Ok(true), |regex| self.passes_regex(regex, key, value))? {
                return Ok(Some(rule.value));
            }
        }
        Ok(None)
    }

    /// Gives as many of `members` to `groups` as can be.
    pub fn assign<'g>(&mut self, groups: &'g [Group], members: &Members) -> Answer<Assignment<'g>> {
        // Any order gives the same answer. This one leaves the right group short in an error.
        let mut order: Vec<_> = groups.iter().enumerate().collect();
        order.sort_by_key(|(_, group)| !matches!(group.first.key, StringTest::Literal(_)));
        let mut takers = vec![Vec::new(); members.len()];
        for (member, takers) in members.iter().zip(&mut takers) {
            for &(index, group) in &order {
                takers.extend(self.accepts(group, member, &mut None)?.then_some(index));
            }
        }
        Ok(Assignment::new(groups, takers))
    }

    /// Whether `group` accepts the member. `last_refusal` gets each test that its value fails.
    pub fn accepts(
        &mut self,
        group: &Group,
        (key, value): (&String, &Value),
        last_refusal: &mut Option<NodeId>,
    ) -> Answer {
        let mut test = |pair: &Pair| {
            let takes_key = self.passes(&pair.key, key, value)?;
            let passes = takes_key && self.matches(pair.value, value)?;
            if takes_key && !passes {
                *last_refusal = Some(pair.value);
            }
            Ok(passes)
        };
        group.rest.iter().try_fold(test(&group.first)?, |answer, (operator, pair)| {
            Ok(match operator {
                Operator::And => answer && test(pair)?,
                Operator::Or => answer || test(pair)?,
                Operator::Xor => answer != test(pair)?,
            })
        })
    }
}

/// The members whose values have none of the addresses in `named`, which spares hashing their keys.
pub fn others(members: &Members, mut named: Vec<usize>) -> impl Iterator<Item = (&String, &Value)> {
    named.sort_unstable();
    members.iter().filter(move |&(_, value)| named.binary_search(&address(value)).is_err())
}

/// Whether each of `items` passes `test`, which is not put to those after a failure.
fn all<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Answer) -> Answer {
    for item in items {
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
