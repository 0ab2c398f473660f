//! The steps that backtracking regexes may take on one document.
//!
//! A generated test of a string gets nothing but the string, so the budget belongs to the thread.
//! Each entry point starts it anew.

use std::cell::Cell;

/// What any document may spend, however short.
const BASE_STEPS: usize = 1_000_000;

/// What each byte of a string adds to that, when it is tested.
const STEPS_PER_BYTE: usize = 16;

/// The engine does not tell how many steps it took, only whether a limit was enough. So a string
/// gets these limits in turn, and pays for each that was too low. Generated patterns take a step in
/// each round of each loop.
pub(super) const LIMITS: [usize; 7] =
    [256, 1 << 10, 4 << 10, 16 << 10, 64 << 10, 256 << 10, 1_000_000];

thread_local!(static LEFT: Cell<usize> = const { Cell::new(BASE_STEPS) });

#[inline]
pub(crate) fn start_document() {
    LEFT.set(BASE_STEPS);
}

/// What `attempt` says of a string of `len` bytes, under the first of [`LIMITS`] that is enough. It
/// gets the limit's index. `None` if the string or the document runs out of steps.
pub(super) fn decide(len: usize, attempt: impl Fn(usize) -> Option<bool>) -> Option<bool> {
    let earned = (len + 1).saturating_mul(STEPS_PER_BYTE);
    LEFT.set(LEFT.get().saturating_add(earned));
    let first = LIMITS.partition_point(|&limit| limit < earned / 2).min(LIMITS.len() - 1);
    for (index, &limit) in LIMITS.iter().enumerate().skip(first) {
        if let Some(answer) = attempt(index) {
            return Some(answer);
        }
        LEFT.set(LEFT.get().checked_sub(limit)?);
    }
    None
}
