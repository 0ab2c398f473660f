//! Finds the captures of a value that is known to match.
//!
//! Defs hold no captures, so this recurses only as deep as the root's own nodes nest.

use jsonm_parse::pattern::{Array, CaptureKind, Node, NodeId, Object};
use serde_json::{Map, Value};

use super::{fault::Answer, interleave::Dealer, judge::Judge, lane};

struct Binder<'j, 'm, 'v> {
    judge: &'j mut Judge<'m>,
    /// For each capture, all that was bound to it, in order.
    bound: Vec<Vec<Binding<'v>>>,
}

enum Binding<'v> {
    One(&'v Value),
    Run(Vec<&'v Value>),
}

impl Binding<'_> {
    fn to_json(&self) -> Value {
        match self {
            Self::One(value) => (*value).clone(),
            Self::Run(values) => values.iter().copied().cloned().collect(),
        }
    }
}

pub(super) fn captures(judge: &mut Judge, root: NodeId, value: &Value) -> Answer<Value> {
    let captures = &judge.matcher.file.captures;
    let mut binder = Binder { judge, bound: captures.iter().map(|_| Vec::new()).collect() };
    if !captures.is_empty() {
        binder.bind(root, value)?;
    }
    let members = captures.iter().zip(binder.bound).filter_map(|(capture, bound)| {
        let value = match capture.kind {
            CaptureKind::Collected => bound.iter().map(Binding::to_json).collect(),
            _ => bound.last()?.to_json(),
        };
        Some((capture.name.clone(), value))
    });
    Ok(Value::Object(members.collect()))
}

impl<'v> Binder<'_, '_, 'v> {
    fn bind(&mut self, node: NodeId, value: &'v Value) -> Answer<()> {
        match (&self.judge.program[node], value) {
            (Node::Capture(id, inner), _) => {
                self.bind(*inner, value)?;
                self.bound[id.0 as usize].push(Binding::One(value));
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
            (Node::Object(object), Value::Object(members)) => self.object(node, object, members)?,
            _ => {}
        }
        Ok(())
    }

    fn array(&mut self, array: &Array, items: &'v [Value]) -> Answer<()> {
        let shares = match array.lanes.len() {
            1 => vec![(0..items.len()).collect()],
            _ => Dealer::run(self.judge, &array.lanes, items)?.deal().unwrap_or_default(),
        };
        let mut runs = Vec::new();
        for (entries, share) in array.lanes.iter().zip(&shares) {
            // The match decided every test that a cut can use, so an exhausted one is of no use.
            let test =
                |node, at: usize| self.judge.matches(node, &items[share[at]]).unwrap_or(false);
            let cut = lane::cut(entries, share.len(), array.cut, test)?;
            runs.extend(entries.iter().zip(cut).map(|(entry, run)| (entry, &share[run])));
        }
        let mut elements = Vec::with_capacity(items.len());
        for (entry, run) in &runs {
            elements.extend(run.iter().map(|&index| (index, entry.node)));
        }
        elements.sort_unstable();
        for (index, node) in elements {
            self.bind(node, &items[index])?;
        }
        for (entry, run) in runs {
            for id in &entry.run_captures {
                let values = run.iter().map(|&index| &items[index]).collect();
                self.bound[id.0 as usize].push(Binding::Run(values));
            }
        }
        Ok(())
    }

    fn object(
        &mut self,
        node: NodeId,
        object: &Object,
        members: &'v Map<String, Value>,
    ) -> Answer<()> {
        for field in &object.fields {
            if let Some(value) = members.get(&field.key) {
                self.bind(field.value, value)?;
            }
        }
        for (key, value) in members {
            if !self.judge.names(node, key)
                && let Some(rule) = self.judge.rule(object, key, value)?
            {
                self.bind(rule, value)?;
            }
        }
        Ok(())
    }
}
