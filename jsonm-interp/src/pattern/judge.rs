//! Decides whether a value matches a node.

use std::collections::HashMap;

use jsonm_parse::pattern::{Array, Node, NodeId, Object, Presence, Program};
use serde_json::{Map, Value};

use super::{Matcher, address, fault::Answer, groups, interleave::Dealer, lane, scalar};

/// The state of the match of one document.
pub(super) struct Judge<'m> {
    pub matcher: &'m Matcher<'m>,
    pub program: &'m Program,
    /// Answers by node and by the value's address.
    known: HashMap<(NodeId, usize), bool>,
}

/// A node that waits for the answers of its operands, which test the same value.
struct Waiting {
    node: NodeId,
    answered: usize,
    matched: usize,
}

enum Progress {
    Ask(NodeId),
    Done(bool),
}

impl<'m> Judge<'m> {
    pub fn new(matcher: &'m Matcher<'m>) -> Self {
        Self { matcher, program: matcher.program, known: HashMap::new() }
    }

    /// Operators wait on a stack of their own, since hundreds may stand at each level of a value.
    pub fn matches(&mut self, node: NodeId, value: &Value) -> Answer {
        let mut outer = Vec::new();
        let mut current = Waiting { node, answered: 0, matched: 0 };
        loop {
            match self.advance(&current, value)? {
                Progress::Ask(node) => {
                    outer.push(current);
                    current = Waiting { node, answered: 0, matched: 0 };
                }
                Progress::Done(answer) => {
                    let Some(operator) = outer.pop() else { return Ok(answer) };
                    current = operator;
                    current.answered += 1;
                    current.matched += usize::from(answer);
                }
            }
        }
    }

    pub fn matches_any(&mut self, nodes: &[NodeId], value: &Value) -> Answer {
        for &node in nodes {
            if self.matches(node, value)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn advance(&mut self, waiting: &Waiting, value: &Value) -> Answer<Progress> {
        let &Waiting { node, answered, matched } = waiting;
        let next_or = |operands: &[NodeId], answer| {
            operands.get(answered).map_or(Progress::Done(answer), |&next| Progress::Ask(next))
        };
        Ok(match &self.program[node] {
            Node::Or(_) if matched > 0 => Progress::Done(true),
            Node::Or(branches) => next_or(branches, false),
            Node::And(_) if matched < answered => Progress::Done(false),
            Node::And(parts) => next_or(parts, true),
            Node::Xor(parts) => next_or(parts, matched % 2 == 1),
            Node::Not(inner) => next_or(&[*inner], matched == 0),
            Node::Capture(_, inner) => next_or(&[*inner], matched == 1),
            Node::Ref(def) => {
                let body = self.program[*def].body;
                if answered == 1 {
                    self.known.insert((body, address(value)), matched == 1);
                }
                let known = self.known.get(&(body, address(value)));
                known.map_or(Progress::Ask(body), |&answer| Progress::Done(answer))
            }
            Node::Array(_) | Node::Object(_) | Node::Groups(_) => {
                Progress::Done(self.container(node, value)?)
            }
            scalar => Progress::Done(self.scalar(scalar, value)?),
        })
    }

    fn scalar(&self, node: &Node, value: &Value) -> Answer {
        Ok(match (node, value) {
            (Node::Any, _) | (Node::Null, Value::Null) => true,
            (Node::Bool(wanted), Value::Bool(flag)) => wanted.is_none_or(|wanted| wanted == *flag),
            (Node::Number(test), Value::Number(number)) => scalar::number_passes(test, number),
            (Node::String(test), Value::String(text)) => self.matcher.passes(test, text, value)?,
            (Node::Macro(name), _) => {
                self.matcher.macros.get(name).is_some_and(|wanted| scalar::equal(wanted, value))
            }
            _ => false,
        })
    }

    fn container(&mut self, node: NodeId, value: &Value) -> Answer {
        if let Some(&answer) = self.known.get(&(node, address(value))) {
            return Ok(answer);
        }
        let answer = match (&self.program[node], value) {
            (Node::Array(array), Value::Array(items)) => self.array(array, items)?,
            (Node::Object(object), Value::Object(members)) => self.object(node, object, members)?,
            (Node::Groups(groups), Value::Object(members)) => {
                groups::assign(self, groups, members)?.is_complete()
            }
            _ => return Ok(false),
        };
        self.known.insert((node, address(value)), answer);
        Ok(answer)
    }

    fn array(&mut self, array: &Array, items: &[Value]) -> Answer {
        if !array.length.contains(items.len()) {
            return Ok(false);
        }
        let [entries] = &array.lanes[..] else {
            return Ok(Dealer::run(self, &array.lanes, items)?.end().is_some());
        };
        lane::fits(entries, items.len(), |node, index| self.matches(node, &items[index]))
    }

    fn object(&mut self, node: NodeId, object: &Object, members: &Map<String, Value>) -> Answer {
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
                Some(regex) if !self.matcher.passes_regex(regex, key, value)? => {}
                _ => return Ok(Some(rule.value)),
            }
        }
        Ok(None)
    }
}
