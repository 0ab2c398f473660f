//! What follows from the graph of checks as a whole.

use std::collections::HashMap;

use jsonm_parse::pattern::{FileId, Program};

use super::{
    model::{Check, CheckId},
    store::Checks,
};
use crate::plan::graph::Graph;

/// How many times over a check may read a value before its outcomes are remembered.
const MAX_REREADS: usize = 64;

fn graph(checks: &Checks) -> Graph {
    let children = |id| match checks[id] {
        // Its value is built, and checked again if that fails.
        Check::Custom(_, inner) => vec![inner.0; 2],
        ref check => check.children().into_iter().map(|child| child.0).collect(),
    };
    Graph(checks.ids().map(children).collect())
}

pub(super) fn learn(checks: &mut Checks, program: &Program) {
    let children = graph(checks);
    let parents = children.reversed();
    let above = |test: fn(&Check) -> bool| {
        parents.reached(checks.ids().filter(|&id| test(&checks[id])).map(|id| id.0))
    };
    let reads_keys = above(|check| {
        matches!(
            check,
            Check::Vetted
                | Check::Object(_)
                | Check::Groups(_)
                | Check::Unclaimed { .. }
                | Check::Custom(..)
        )
    });
    let reaches_custom = above(|check| matches!(check, Check::Custom(..)));
    let allows_repeats = above(|check| match check {
        Check::Object(object) => !object.rules.is_empty(),
        Check::Any
        | Check::OfKind(_)
        | Check::Contains(..)
        | Check::Keys(_)
        | Check::Unclaimed { .. }
        | Check::Not(_)
        | Check::Xor(_)
        | Check::Macro(_) => true,
        Check::Vetted
        | Check::Null
        | Check::Bool(_)
        | Check::Number(_)
        | Check::Multiple(..)
        | Check::String(_)
        | Check::Words(_)
        | Check::Array(_)
        | Check::Unique
        | Check::Size(_)
        | Check::Groups(_)
        | Check::Or(_)
        | Check::One(_)
        | Check::And(_)
        | Check::If { .. }
        | Check::Custom(..) => false,
    });
    let mut keys = HashMap::<FileId, usize>::new();
    for named in &checks.all {
        if let Check::Object(object) = &named.check {
            *keys.entry(named.file).or_default() += object.fields.len();
        }
    }
    // A pattern that the first release compiled keeps the speed that it had.
    keys.retain(|file, _| !program[*file].caps_type_height);
    checks.facts.keys_of_file =
        checks.all.iter().map(|named| keys.get(&named.file).copied().unwrap_or(0)).collect();
    checks.facts.is_cyclic = children.cyclic();
    checks.facts.reaches_custom = reaches_custom;
    let recursive_customs = checks.ids().filter(|&id| checks.is_recursive_custom(id));
    checks.facts.reaches_recursive_custom = parents.reached(recursive_customs.map(|id| id.0));
    (checks.facts.reads_keys, checks.facts.allows_repeats) = (reads_keys, allows_repeats);
}

/// Whether it may run several children on one value.
fn rereads(checks: &Checks, id: CheckId) -> bool {
    match &checks[id] {
        Check::And(_)
        | Check::Xor(_)
        | Check::Groups(_)
        | Check::If { .. }
        | Check::Unclaimed { .. }
        | Check::Custom(..) => true,
        Check::Or(_) | Check::One(_) => checks.union(id).arms.iter().any(|arm| arm.1.tries()),
        Check::Array(array) => array.strides.is_none(),
        Check::Any
        | Check::Vetted
        | Check::OfKind(_)
        | Check::Null
        | Check::Bool(_)
        | Check::Number(_)
        | Check::Multiple(..)
        | Check::String(_)
        | Check::Words(_)
        | Check::Unique
        | Check::Contains(..)
        | Check::Object(_)
        | Check::Size(_)
        | Check::Keys(_)
        | Check::Not(_)
        | Check::Macro(_) => false,
    }
}

/// Work multiplies only where one check that rereads is below another.
pub(super) fn learn_what_to_remember(checks: &mut Checks) {
    let children = graph(checks);
    // Children that have none of their own add to the work, but cannot multiply it.
    let has_several_deep = |id: CheckId| {
        children.0[id.0].iter().filter(|&&child| !children.0[child].is_empty()).nth(1).is_some()
    };
    let rereads: Vec<_> =
        checks.ids().map(|id| rereads(checks, id) && has_several_deep(id)).collect();
    let rereaders = checks.ids().filter(|id| rereads[id.0]);
    let is_below = children.reached(rereaders.flat_map(|id| &children.0[id.0]).copied());
    let (mut is_remembered, mut reads) = (vec![false; rereads.len()], vec![1_usize; rereads.len()]);
    for id in children.finishing_order() {
        let each = || children.0[id].iter().map(|&child| reads[child]);
        let most = each().max().unwrap_or(1);
        let total = match checks[CheckId(id)] {
            _ if !rereads[id] => most,
            Check::If { test, then, otherwise } => {
                reads[test.0].saturating_add(reads[then.0].max(reads[otherwise.0]))
            }
            _ => each().fold(0, usize::saturating_add),
        };
        let is_costly = checks.is_cyclic(CheckId(id)) || (total > MAX_REREADS && most > 1);
        is_remembered[id] = rereads[id] && is_below[id] && is_costly;
        reads[id] = if is_remembered[id] { 1 } else { total };
    }
    checks.facts.is_remembered = is_remembered;
}
