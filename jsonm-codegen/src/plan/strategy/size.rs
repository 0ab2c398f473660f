//! What keeps generated code quick to compile, and its frames small.

use jsonm_parse::pattern::Program;

use super::model::{Inlining, Storage};
use crate::plan::{
    check::{Caller, Check, CheckId, Checks},
    types::{Type, Types},
};

/// A file whose objects name more keys than this is cold: short code matters more than quick code.
/// rustc takes tens of milliseconds for each key that has code of its own.
pub(super) const MAX_HOT_KEYS: usize = 256;
/// The same for code that only checks, which costs rustc less than code that builds a value.
pub(super) const MAX_HOT_CHECKED_KEYS: usize = 2048;
/// More parts than this are not kept in loose variables.
const MAX_LOOSE_PARTS: usize = 10;
/// A wider struct calls the makers of its fields. Inlined, they would take rustc too long.
const MAX_INLINED_PARTS: usize = 56;
/// A larger type is kept off the stack.
const MAX_STACK_BYTES: usize = 4 << 10;
/// The same for a type that can hold itself.
const MAX_RECURSIVE_BYTES: usize = 256;

/// For each check, how many keys the objects of its file name. One that several files share goes by
/// the smallest, which no larger neighbour may slow down.
pub(super) fn keys_of_file(program: &Program, checks: &Checks) -> Vec<usize> {
    // A pattern that the first release compiled keeps the speed that it had.
    let keys = |it: &Caller| if program[it.file].policy.caps_height { 0 } else { it.keys };
    checks.ids().map(|id| checks.callers(id).iter().map(keys).min().unwrap_or(0)).collect()
}

pub(super) fn inlining(checks: &Checks, id: CheckId, is_cold: bool) -> Inlining {
    let is_leaf = |id: CheckId| !checks[id].is_container() && checks[id].children().is_empty();
    match &checks[id] {
        _ if is_cold || is_leaf(id) => Inlining::Hinted,
        Check::Or(two) if two.len() == 2 && two.iter().all(|&it| is_leaf(it)) => Inlining::Hinted,
        // Pairs and triples, as of coordinates, come in long arrays.
        Check::Array(array)
            if array.length.max.is_some_and(|max| max <= 3)
                && array.checks().into_iter().all(is_leaf) =>
        {
            Inlining::Forced
        }
        _ => Inlining::Unasked,
    }
}

/// For each type, whether it is too large for the stack, or has such a type within its bytes.
pub(super) fn large_types(checks: &Checks, types: &Types) -> Vec<bool> {
    let is_large = |ty: &Type| {
        ty.bytes
            > if checks.is_cyclic(ty.own_check) { MAX_RECURSIVE_BYTES } else { MAX_STACK_BYTES }
    };
    types.holding(|part| part.holder.is_inline() && !part.edge.is_boxed, is_large)
}

/// With `avoids_inlining`, the makers of the parts are called however few they are.
pub(super) fn storage(ty: &Type, is_large: bool, avoids_inlining: bool) -> Storage {
    match ty.form.stored().len() {
        _ if is_large => Storage::Boxed,
        parts if avoids_inlining || parts > MAX_INLINED_PARTS => Storage::Filled,
        ..=MAX_LOOSE_PARTS => Storage::Loose,
        _ => Storage::Apart,
    }
}
