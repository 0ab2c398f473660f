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

/// Whether a check with several children may run more than one of them on the same value.
fn may_reread(method: &Method) -> bool {
    match method {
        Method::Union(plan) => plan.arms.iter().any(|arm| tries(&arm.1)),
        Method::Object(_) | Method::Elements(_) | Method::Integers { .. } => false,
        Method::Automaton(_) | Method::Plain => true,
    }
}

/// Work multiplies only where one check that rereads is below another.
pub(super) fn remembering(checks: &Checks, methods: &[Method]) -> Vec<Remembering> {
    let runs = |id| match checks[id] {
        // Its value is built, and checked again if that fails.
        Check::Custom(_, inner) => vec![inner; 2],
        ref check => check.children(),
    };
    let runs: Vec<_> = checks.ids().map(runs).collect();
    let (mut rereads, mut is_reread) = (vec![false; runs.len()], vec![false; runs.len()]);
    for (id, children) in checks.ids().zip(&runs) {
        // Children that have none of their own add to the work, but cannot multiply it.
        let deep = children.iter().filter(|child| !runs[child.0].is_empty()).count();
        rereads[id.0] = deep > 1 && may_reread(&methods[id.0]);
        children.iter().for_each(|child| is_reread[child.0] |= rereads[id.0]);
    }
    let is_below = checks.graph.reached(|id| is_reread[id]);
    let mut remembering = vec![Remembering::Never; runs.len()];
    let mut reads = vec![1_usize; runs.len()];
    for id in checks.graph.finishing_order(&[]) {
        let each = || runs[id].iter().map(|child| reads[child.0]);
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
