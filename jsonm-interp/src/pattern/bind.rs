//! Finds the captures of a value that is known to match.
//!
//! Defs hold no captures, so this recurses only as deep as the root's own nodes nest.

use jsonm_parse::pattern::{Array, CaptureKind, Node, NodeId, Object};
use serde_json::Value;

use super::{
    address,
    fault::Answer,
    judge::{Judge, others},
    lane,
    value::Members,
};

struct Binder<'m> {
    judge: Judge<'m>,
    /// For each capture, all that was bound to it, in order.
    bound: Vec<Vec<Value>>,
}

pub(super) fn captures(judge: Judge, root: NodeId, value: &Value) -> Answer<Value> {
    let captures = &judge.matcher.file.captures;
    let mut binder = Binder { judge, bound: vec![Vec::new(); captures.len()] };
    if !captures.is_empty() {
        binder.bind(root, value)?;
    }
    let members = captures.iter().zip(binder.bound).filter_map(|(capture, mut bound)| {
        let value = match capture.kind {
            CaptureKind::Collected => bound.into(),
            _ => bound.pop()?,
        };
        Some((capture.name.clone(), value))
    });
    Ok(Value::Object(members.collect()))
}

impl Binder<'_> {
    fn bind(&mut self, node: NodeId, value: &Value) -> Answer<()> {
        match (&self.judge.program[node], value) {
            (Node::Capture(id, inner), _) => {
                self.bind(*inner, value)?;
                self.bound[id.0 as usize].push(value.clone());
            }
            (Node::Or(branches), _) => {
                for &branch in branches {
                    if self.judge.matches(branch, value)? {
                        return self.bind(branch, value);
                    }
                }
            }
            (Node::Custom(custom), _) => self.bind(custom.inner, value)?,
            (Node::And(parts), _) => parts.iter().try_for_each(|&part| self.bind(part, value))?,
            (Node::Array(array), Value::Array(items)) => self.array(array, items)?,
            (Node::Object(object), Value::Object(members)) => self.object(object, members)?,
            _ => {}
        }
        Ok(())
    }

    fn array(&mut self, array: &Array, items: &[Value]) -> Answer<()> {
        let shares = match array.lanes.len() {
            1 => vec![(0..items.len()).collect()],
            _ => self.judge.deal(array, items)?.deal().unwrap_or_default(),
        };
        let (mut runs, mut elements) = (Vec::new(), Vec::new());
        for (entries, share) in array.lanes.iter().zip(&shares) {
            // The match decided every test that a cut can use, so an exhausted one is of no use.
            let test =
                |node, at: usize| self.judge.matches(node, &items[share[at]]).unwrap_or(false);
            let cut = lane::cut(entries, share.len(), array.cut, test)?;
            for (entry, run) in entries.iter().zip(cut) {
                elements.extend(share[run.clone()].iter().map(|&index| (index, entry.node)));
                runs.extend(entry.run_captures.iter().map(|id| (id, &share[run.clone()])));
            }
        }
        elements.sort_unstable();
        for (index, node) in elements {
            self.bind(node, &items[index])?;
        }
        for (id, run) in runs {
            self.bound[id.0 as usize].push(run.iter().map(|&at| items[at].clone()).collect());
        }
        Ok(())
    }

    fn object(&mut self, object: &Object, members: &Members) -> Answer<()> {
        let mut named = Vec::new();
        for field in &object.fields {
            if let Some(value) = members.get(&field.key) {
                named.push(address(value));
                self.bind(field.value, value)?;
            }
        }
        for (key, value) in others(members, named) {
            if let Some(rule) = self.judge.rule(object, key, value)? {
                self.bind(rule, value)?;
            }
        }
        Ok(())
    }
}
