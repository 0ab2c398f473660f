//! Which checks remember their outcomes, because others would run them on a value again and again.

use super::model::{Method, Remembering, Route};
use crate::plan::check::{Check, CheckId, Checks};

/// How many times over a check may read a value before its outcomes are remembered.
const MAX_REREADS: usize = 64;

/// Whether a value may be read by more than one branch.
fn tries(route: &Route) -> bool {
    match route {
        Route::Only(_) | Route::Listed { .. } => false,
        Route::Try(_) | Route::FirstMade(_) => true,
        Route::Tagged { arms, .. } => arms.iter().any(|arm| tries(&arm.1)),
    }
}

/// Whether it may run several children on one value.
fn rereads(check: &Check, method: &Method) -> bool {
    match check {
        Check::And(_)
        | Check::Xor(_)
        | Check::Groups(_)
        | Check::If { .. }
        | Check::Unclaimed { .. }
        | Check::Custom(..) => true,
        Check::Or(_) | Check::One(_) => method.union().arms.iter().any(|arm| tries(&arm.1)),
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
pub(super) fn remembering(checks: &Checks, methods: &[Method]) -> Vec<Remembering> {
    let children = checks.graph();
    // Children that have none of their own add to the work, but cannot multiply it.
    let has_several_deep = |id: CheckId| {
        children.0[id.0].iter().filter(|&&child| !children.0[child].is_empty()).nth(1).is_some()
    };
    let rereads: Vec<_> = checks
        .ids()
        .map(|id| rereads(&checks[id], &methods[id.0]) && has_several_deep(id))
        .collect();
    let rereaders = checks.ids().filter(|id| rereads[id.0]);
    let is_below = children.reached(rereaders.flat_map(|id| &children.0[id.0]).copied());
    let mut remembering = vec![Remembering::Never; rereads.len()];
    let mut reads = vec![1_usize; rereads.len()];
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
        remembering[id] = match rereads[id] && is_below[id] {
            true if checks.is_cyclic(CheckId(id)) => Remembering::IfDeep,
            true if total > MAX_REREADS && most > 1 => Remembering::Always,
            _ => Remembering::Never,
        };
        reads[id] = if remembering[id] == Remembering::Never { total } else { 1 };
    }
    remembering
}
