//! Lists the faults of a value that is known not to match, in the order of its children.

use std::collections::HashSet;

use jsonm_parse::pattern::{NodeId, Survey};
use serde_json::Value;

use super::{
    address,
    fault::{Answer, Fault, Segment},
    judge::Judge,
    reasons::{Reason, reasons},
};

const MAX_FAULTS: usize = 100;

/// The reasons about one value that are yet to be looked at.
struct Level<'a> {
    /// The way to the value from the level above.
    segment: Segment<'a>,
    reasons: std::vec::IntoIter<Reason<'a>>,
}

pub(super) fn faults<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    root: NodeId,
    value: &'a Value,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    if let Err(limit) = collect(judge, survey, root, value, &mut faults) {
        faults.push(limit.fault(value));
    }
    if faults.len() > MAX_FAULTS {
        faults.truncate(MAX_FAULTS);
        faults[MAX_FAULTS - 1].has_more = true;
    }
    faults
}

fn collect<'a>(
    judge: &mut Judge<'a>,
    survey: &Survey<'a>,
    root: NodeId,
    value: &'a Value,
    faults: &mut Vec<Fault>,
) -> Answer<()> {
    let start = vec![Reason::Within(Segment::Here, root, value)].into_iter();
    let mut levels = vec![Level { segment: Segment::Here, reasons: start }];
    // Conjunctions can reach one node with one value in many ways.
    let mut explained = HashSet::new();
    while faults.len() <= MAX_FAULTS
        && let Some(level) = levels.last_mut()
    {
        match level.reasons.next() {
            None => drop(levels.pop()),
            Some(Reason::Within(segment, node, value)) => {
                if !judge.matches(node, value)? && explained.insert((node, address(value))) {
                    let reasons = reasons(judge, survey, node, value)?.into_iter();
                    levels.push(Level { segment, reasons });
                }
            }
            Some(Reason::Fault(last, kind, expected)) => {
                let segments = levels.iter().map(|level| level.segment).chain([last]);
                let fault = Fault {
                    kind,
                    pointer: segments.map(|it| it.to_string()).collect(),
                    expected,
                    has_more: false,
                };
                if !faults.contains(&fault) {
                    faults.push(fault);
                }
            }
        }
    }
    Ok(())
}
