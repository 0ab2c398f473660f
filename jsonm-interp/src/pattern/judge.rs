//! Decides whether a value matches a node.

use std::{collections::HashMap, rc::Rc};

use jsonm_parse::pattern::{Array, Custom, Cut, Node, NodeId, Object, Presence, Program};
use serde_json::{Map, Value};

use super::{
    Matcher, address, collection,
    fault::{Answer, Exhausted},
    groups,
    interleave::Dealer,
    lane,
    scalar::{self, kind_of},
};

use crate::regex::Budget;

/// The state of the match of one document.
pub(super) struct Judge<'m> {
    pub matcher: &'m Matcher<'m>,
    pub program: &'m Program,
    pub regex_budget: Rc<Budget>,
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
        Self {
            matcher,
            program: matcher.program,
            regex_budget: Rc::default(),
            known: HashMap::new(),
        }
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
            let known =
                (has_parts && current.answered == 0).then(|| self.known.get(&key)).flatten();
            match known
                .copied()
                .map_or_else(|| self.advance(&current, value), |it| Ok(Progress::Done(it)))?
            {
                Progress::Ask(node) => {
                    outer.push(std::mem::replace(&mut current, Waiting::new(node)))
                }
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

    fn scalar(&self, node: &Node, value: &Value) -> Answer {
        Ok(match (node, value) {
            (Node::Null, Value::Null) => true,
            (Node::Bool(wanted), Value::Bool(flag)) => wanted.is_none_or(|wanted| wanted == *flag),
            (Node::Number(test), Value::Number(number)) => scalar::number_passes(test, number),
            (Node::String(test), Value::String(text)) => self.passes(test, text, value)?,
            (Node::Macro(name), _) => {
                self.matcher.macros.get(name).is_some_and(|wanted| scalar::equal(wanted, value))
            }
            _ => false,
        })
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
            (Node::Object(object), Value::Object(members)) => self.object(node, object, members)?,
            (Node::Groups(groups), Value::Object(members)) => {
                groups::assign(self, groups, members)?.is_complete()
            }
            (Node::Keys(test), Value::Object(members)) => {
                for (key, member) in members {
                    if !self.key_matches(*test, key, member)? {
                        return Ok(false);
                    }
                }
                true
            }
            (Node::Unclaimed(unclaimed), _) if unclaimed.kind == kind_of(value) => {
                for (_, child) in collection::unclaimed(self, unclaimed, value)? {
                    if !self.matches(unclaimed.rest, child)? {
                        return Ok(false);
                    }
                }
                true
            }
            _ => false,
        })
    }

    /// Whether `key`, as a string, matches `node`. `member` is the value under it.
    pub fn key_matches(&self, node: NodeId, key: &str, member: &Value) -> Answer {
        // Answers are kept by address, so a value that lives only for now needs its own judge.
        let mut judge = Self { regex_budget: self.regex_budget.clone(), ..Self::new(self.matcher) };
        let answer = judge.matches(node, &Value::from(key));
        answer.map_err(|_| Exhausted(address(member)))
    }

    fn array(&mut self, array: &Array, items: &[Value]) -> Answer {
        if !array.length.contains(items.len())
            || (array.is_unique && collection::first_repeat(items).is_some())
        {
            return Ok(false);
        }
        if array.cut == Cut::Positional {
            for (node, item) in collection::by_index(&array.lanes[0]).zip(items) {
                if !self.matches(node, item)? {
                    return Ok(false);
                }
            }
            return Ok(array.possible_lengths().is_some_and(|count| count.contains(items.len())));
        }
        let [entries] = &array.lanes[..] else {
            return Ok(Dealer::run(self, &array.lanes, items)?.end().is_some());
        };
        lane::fits(entries, items.len(), |entry, index| {
            self.matches(entries[entry].node, &items[index])
        })
    }

    fn object(&mut self, node: NodeId, object: &Object, members: &Map<String, Value>) -> Answer {
        if !object.size.contains(members.len()) {
            return Ok(false);
        }
        for field in &object.fields {
            let fits = match members.get(&field.key) {
                None => field.presence != Presence::Required,
                Some(_) if field.presence == Presence::Forbidden => false,
                Some(value) => self.matches(field.value, value)?,
            };
            if !fits {
                return Ok(false);
            }
        }
        for (key, value) in members {
            if !self.names(node, key) {
                match self.rule(object, key, value)? {
                    Some(rule) if self.matches(rule, value)? => {}
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    /// Whether the object `node` has a field with this key.
    pub fn names(&self, node: NodeId, key: &str) -> bool {
        self.matcher.fields.contains_key(&(node, key))
    }

    /// What the first rule that takes a member's key asks of its value.
    pub fn rule(&self, object: &Object, key: &str, value: &Value) -> Answer<Option<NodeId>> {
        for rule in &object.rules {
            match &rule.key {
                Some(regex) if !self.passes_regex(regex, key, value)? => {}
                _ => return Ok(Some(rule.value)),
            }
        }
        Ok(None)
    }
}
