//! What follows from the graph of checks as a whole.

use super::{Check, CheckId, Checks};
use crate::plan::{
    array, dispatch,
    kind::{Kind, Kinds},
};

/// How many times over a check may read a value before its outcomes are remembered.
const MAX_REREADS: usize = 64;

/// Each list is indexed by check.
#[derive(Default)]
pub(super) struct Facts {
    pub kinds: Vec<Kinds>,
    pub is_cyclic: Vec<bool>,
    pub is_remembered: Vec<bool>,
    pub reads_keys: Vec<bool>,
    pub allows_repeats: Vec<bool>,
}

pub(super) fn learn(checks: &mut Checks) {
    let ids = || (0..checks.all.len()).map(CheckId);
    let mut known = vec![None; checks.all.len()];
    let kinds = ids().map(|id| kinds(checks, id, &mut known)).collect();

    let children: Vec<_> = ids().map(|id| checks[id].children()).collect();
    let mut parents = vec![Vec::new(); children.len()];
    for (parent, children) in ids().zip(&children) {
        children.iter().for_each(|child| parents[child.0].push(parent));
    }
    let above = |test: fn(&Check) -> bool| reached(&parents, ids().filter(|&id| test(&checks[id])));
    let reads_keys = above(|check| matches!(check, Check::Object(_) | Check::Groups(_)));
    let allows_repeats = above(|check| match check {
        Check::Object(object) => !object.rules.is_empty(),
        Check::Any | Check::AnyOf(_) | Check::Not(_) | Check::Xor(_) | Check::Macro(_) => true,
        _ => false,
    });
    let order = finishing_order(&children);
    let is_cyclic = cyclic(&order, &parents);
    checks.facts =
        Facts { kinds, is_cyclic, is_remembered: Vec::new(), reads_keys, allows_repeats };
    checks.facts.is_remembered = remembered(checks, &order, &children);
}

fn kinds(checks: &Checks, id: CheckId, known: &mut [Option<Kinds>]) -> Kinds {
    if let Some(kinds) = known[id.0] {
        return kinds;
    }
    let mut of = |part: &CheckId| kinds(checks, *part, known);
    let kinds = match &checks[id] {
        Check::Any | Check::Not(_) | Check::Macro(_) => Kinds::ALL,
        Check::AnyOf(kind) => Kinds::from(*kind),
        Check::Null => Kind::Null.into(),
        Check::Bool(_) => Kind::Bool.into(),
        Check::Number(_) => Kind::Number.into(),
        Check::String(_) | Check::Words(_) => Kind::String.into(),
        Check::Array(_) => Kind::Array.into(),
        Check::Object(_) | Check::Groups(_) => Kind::Object.into(),
        Check::Or(parts) | Check::Xor(parts) => parts.iter().map(of).fold(Kinds::NONE, Kinds::or),
        Check::And(parts) => parts.iter().map(&mut of).fold(Kinds::ALL, Kinds::and),
    };
    *known[id.0].insert(kinds)
}

/// Which checks can be reached along `edges` from `starts`, themselves included.
fn reached(edges: &[Vec<CheckId>], starts: impl Iterator<Item = CheckId>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut pending: Vec<_> = starts.collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut reached[id.0], true) {
            pending.extend(&edges[id.0]);
        }
    }
    reached
}

/// Each check after its children, as far as cycles allow.
fn finishing_order(children: &[Vec<CheckId>]) -> Vec<CheckId> {
    let (mut order, mut is_started) = (Vec::new(), vec![false; children.len()]);
    let mut pending: Vec<_> = (0..children.len()).map(|id| (CheckId(id), false)).collect();
    while let Some((id, is_finished)) = pending.pop() {
        if is_finished {
            order.push(id);
        } else if !std::mem::replace(&mut is_started[id.0], true) {
            pending.push((id, true));
            pending.extend(children[id.0].iter().map(|&child| (child, false)));
        }
    }
    order
}

/// Kosaraju's second pass: what reaches a check and finished before it lies on a cycle with it.
fn cyclic(order: &[CheckId], parents: &[Vec<CheckId>]) -> Vec<bool> {
    let (mut is_cyclic, mut component) = (vec![false; order.len()], vec![None; order.len()]);
    for &first in order.iter().rev() {
        let mut pending = vec![first];
        component[first.0].get_or_insert(first);
        while let Some(id) = pending.pop().filter(|_| component[first.0] == Some(first)) {
            for &parent in &parents[id.0] {
                if component[parent.0].is_none() {
                    component[parent.0] = Some(first);
                    pending.push(parent);
                }
                is_cyclic[id.0] |= component[parent.0] == Some(first);
            }
        }
    }
    is_cyclic
}

/// Whether it may run several children on one value.
fn rereads(checks: &Checks, id: CheckId) -> bool {
    match &checks[id] {
        Check::And(_) | Check::Xor(_) | Check::Groups(_) => true,
        Check::Or(branches) => dispatch::plan(checks, branches).iter().any(|arm| arm.1.tries()),
        Check::Array(array) => array::steps(checks, array).is_none(),
        _ => false,
    }
}

/// Work multiplies only where one check that rereads is below another.
fn remembered(checks: &Checks, order: &[CheckId], children: &[Vec<CheckId>]) -> Vec<bool> {
    let rereads: Vec<_> = (0..order.len()).map(|id| rereads(checks, CheckId(id))).collect();
    let rereaders = order.iter().filter(|id| rereads[id.0]);
    let is_below = reached(children, rereaders.flat_map(|id| &children[id.0]).copied());
    let (mut is_remembered, mut reads) = (vec![false; order.len()], vec![1_usize; order.len()]);
    for &id in order {
        let each = || children[id.0].iter().map(|child| reads[child.0]);
        let most = each().max().unwrap_or(1);
        let total = if rereads[id.0] { each().fold(0, usize::saturating_add) } else { most };
        let is_costly = checks.is_cyclic(id) || (total > MAX_REREADS && most > 1);
        is_remembered[id.0] = rereads[id.0] && is_below[id.0] && is_costly;
        reads[id.0] = if is_remembered[id.0] { 1 } else { total };
    }
    is_remembered
}
