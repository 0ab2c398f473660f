//! Lists the faults of a value that is known not to match, in the order of its children.

use std::collections::HashSet;

use jsonm_parse::pattern::{Node, NodeId};
use serde_json::Value;

use super::{
    address,
    branch::{Meant, meant},
    fault::{Answer, Fault, FaultKind, Step},
    judge::Judge,
    parts::{Part, instead_of, parts},
};

const MAX_FAULTS: usize = 100;

/// The parts of one value that are yet to be looked at.
struct Level<'a> {
    /// The way to the value from the level above.
    step: Step<'a>,
    node: NodeId,
    parts: std::vec::IntoIter<Part<'a>>,
}

struct Explainer<'j, 'a> {
    judge: &'j mut Judge<'a>,
    levels: Vec<Level<'a>>,
    /// Conjunctions can reach one node with one value in many ways.
    explained: HashSet<(Vec<NodeId>, usize)>,
    faults: Vec<Fault>,
}

pub(super) fn faults<'a>(judge: &mut Judge<'a>, root: NodeId, value: &'a Value) -> Vec<Fault> {
    let parts = vec![Part::Child(Step::Here, vec![root], value)].into_iter();
    let levels = vec![Level { step: Step::Here, node: root, parts }];
    let mut explainer = Explainer { judge, levels, explained: HashSet::new(), faults: Vec::new() };
    if let Err(limit) = explainer.run() {
        explainer.faults.push(limit.fault(value));
    }
    if explainer.faults.is_empty() {
        let expected = explainer.judge.program.describe(root);
        explainer.report(FaultKind::Mismatch, Step::Here, expected);
    }
    explainer.faults
}

impl<'a> Explainer<'_, 'a> {
    fn run(&mut self) -> Answer<()> {
        while self.faults.len() < MAX_FAULTS
            && let Some(level) = self.levels.last_mut()
        {
            let node = level.node;
            match level.parts.next() {
                None => drop(self.levels.pop()),
                Some(Part::Child(step, nodes, value)) => {
                    if !self.judge.matches_any(&nodes, value)?
                        && self.explained.insert((nodes.clone(), address(value)))
                    {
                        let (node, parts) = self.reasons(&nodes, value)?;
                        self.levels.push(Level { step, node, parts: parts.into_iter() });
                    }
                }
                Some(Part::Missing(key, _)) => {
                    self.report(FaultKind::MissingKey, Step::Here, format!("the key {key:?}"));
                }
                Some(Part::Unexpected(key)) => {
                    let expected = instead_of(self.judge, node, key);
                    self.report(FaultKind::UnexpectedKey, Step::Key(key), expected);
                }
                Some(Part::Misfit(step, expected)) => {
                    self.report(FaultKind::Mismatch, step, expected);
                }
            }
        }
        Ok(())
    }

    /// Why `value` matches none of `union`, and the node that the reasons are about.
    fn reasons(&mut self, union: &[NodeId], value: &'a Value) -> Answer<(NodeId, Vec<Part<'a>>)> {
        let program = self.judge.program;
        let reason = match meant(self.judge, union, value)? {
            Meant::Nothing => Part::Misfit(Step::Here, program.describe_any(union)),
            Meant::Tag(part) => part,
            Meant::Branch(branch) => {
                let Node::And(conjuncts) = &program[branch] else {
                    return Ok((branch, parts(self.judge, branch, value)?));
                };
                let conjunct = |&node| Part::Child(Step::Here, vec![node], value);
                return Ok((branch, conjuncts.iter().map(conjunct).collect()));
            }
        };
        Ok((union[0], vec![reason]))
    }

    fn report(&mut self, kind: FaultKind, last: Step, expected: String) {
        let steps = self.levels.iter().map(|level| level.step).chain([last]);
        let fault = Fault { kind, pointer: steps.map(|step| step.to_string()).collect(), expected };
        if !self.faults.contains(&fault) {
            self.faults.push(fault);
        }
    }
}
