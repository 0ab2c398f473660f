//! Trying a check, as `!`, `&` and conditions do, and remembering how it came out.

use serde_json::Value;

use crate::{
    error::Step,
    pattern::{Check, Checker, Mode, Reader, Scan, Side},
};

/// A recursive check with fewer remembered checks below it is run again, which is quicker than
/// hashing its outcome. That multiplies the work by no more than a small constant.
const FEW_NESTED: u32 = 8;

impl Reader<'_, '_> {
    /// Where `scan` ends, if it passes. The cursor stays.
    #[inline]
    pub(crate) fn end_of(&mut self, scan: Scan) -> Step<Option<usize>> {
        self.attempt(self.cursor(), Mode::Answer, scan)
    }

    /// Whether `scan` passes. The cursor stays.
    pub fn passes(&mut self, scan: Scan) -> Step<bool> {
        self.node_passes(self.cursor(), scan)
    }

    /// Runs `scan`, and goes back to the value's start.
    #[inline]
    pub fn also(&mut self, scan: Scan) -> Step {
        let start = self.at;
        if scan(self).is_err() {
            self.collect()?;
        }
        self.at = start;
        Ok(())
    }

    /// Passes the value if `verdict` holds.
    #[inline]
    pub fn any_if(&mut self, verdict: bool, expected: &'static str) -> Step {
        if verdict { self.any() } else { self.mismatch(expected) }
    }

    /// The index of the first of `branches` that passes, or their number. The cursor stays.
    pub fn first_branch(&mut self, branches: &[Scan]) -> Step<usize> {
        first_branch(self, self.cursor(), branches)
    }

    /// Runs `scan` at most once at each position. No other check has its `id`.
    pub fn remembered(&mut self, id: usize, scan: Scan) -> Step {
        remember(self, self.cursor(), id, scan, 0)
    }

    /// The same for a check that can reach itself. It runs again where it did not go deep.
    pub fn remembered_if_deep(&mut self, id: usize, scan: Scan) -> Step {
        remember(self, self.cursor(), id, scan, FEW_NESTED)
    }
}

impl Checker<'_> {
    /// Whether `value` passes `check`.
    pub fn passes(&mut self, value: &Value, check: Check) -> Step<bool> {
        self.node_passes(value, check)
    }

    /// Fails unless `value` passes `check`, which the maker in hand does not run by building it.
    pub fn also(&mut self, value: &Value, check: Check) -> Step {
        if self.passes(value, check)? { Ok(()) } else { self.stop() }
    }

    /// The index of the first of `branches` that passes, or their number.
    pub fn first_branch(&mut self, value: &Value, branches: &[Check]) -> Step<usize> {
        first_branch(self, value, branches)
    }

    /// Runs `check` at most once on each node. No other check has its `id`.
    pub fn remembered(&mut self, value: &Value, id: usize, check: Check) -> Step {
        remember(self, value, id, check, 0)
    }

    /// The same for a check that can reach itself. It runs again where it did not go deep.
    pub fn remembered_if_deep(&mut self, value: &Value, id: usize, check: Check) -> Step {
        remember(self, value, id, check, FEW_NESTED)
    }
}

fn first_branch<'a, S: Side<'a>>(side: &mut S, node: S::Node, branches: &[S::Test]) -> Step<usize> {
    for (index, &branch) in branches.iter().enumerate() {
        if side.node_passes(node, branch)? {
            return Ok(index);
        }
    }
    Ok(branches.len())
}

#[inline]
fn remember<'a, S: Side<'a>>(
    side: &mut S,
    node: S::Node,
    id: usize,
    test: S::Test,
    least_nested: u32,
) -> Step {
    let (key, state) = ((id, side.place_of(node), side.state().mode), side.state());
    let start = state.remembered.wrapping_add(1);
    state.remembered = start;
    if let Some(&known) = state.notes.as_ref().and_then(|notes| notes.outcomes.get(&key)) {
        return side.adopt(known);
    }
    let (depth, step) = (side.cursor().1, side.run(node, test));
    if side.state().remembered.wrapping_sub(start) >= least_nested {
        let outcome = side.outcome(&step, depth);
        side.state().notes().outcomes.insert(key, outcome);
    }
    step
}
