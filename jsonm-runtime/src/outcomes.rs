//! The outcomes of checks that may run on one value many times, as in unions within unions.

/// A check with fewer remembered checks below it is simply run again, which is quicker than hashing.
/// That multiplies the work by no more than a constant.
const FEW_NESTED: u32 = 8;

/// Whether a check that ran from the `start`th remembered check to the `end`th is worth keeping.
#[inline]
pub(crate) fn is_costly(start: u32, end: u32) -> bool {
    end.wrapping_sub(start) >= FEW_NESTED
}
