//! What the code that is generated for a regex calls.
//!
//! A set of ASCII characters is written as the ends of its ranges: `b"09af"` is `[0-9a-f]`.
//!
//! Inlining is forced so that ranges and counts become constants, but not in debug builds, where it
//! would only slow the compiler.

#[cfg(feature = "fancy-regex")]
mod budget;
mod codes;
mod dfa;
mod engine;
mod moves;
mod ranges;
mod units;

pub(crate) use self::codes::{Codes, FIRST_WIDE};
pub use self::{
    dfa::{ShiftDfa, TableDfa},
    engine::{BacktrackingRegex, LargeRegex},
    moves::{CharClass, RegexScan},
    ranges::{all_in_ranges, ascii_in_ranges, fits_ranges, strip_head, strip_tail},
    units::code_units,
};

/// Gives backtracking regexes the budget of a new document.
#[inline]
pub(crate) fn start_document() {
    #[cfg(feature = "fancy-regex")]
    budget::start_document();
}
