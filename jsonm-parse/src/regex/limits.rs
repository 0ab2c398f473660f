//! What a regex may grow to. Whatever is within these bounds can be compiled and run.

/// The longest regex, in bytes.
pub(super) const MAX_BYTES: usize = 65_536;

/// How deep groups and classes may nest.
pub(super) const MAX_NESTING: usize = 50;

/// How deep groups may nest in what `fancy-regex` is given, which stops at 64.
pub(super) const MAX_BACKTRACKING_NESTING: usize = 60;

/// The most classes and characters, once counts are written out.
pub(super) const MAX_SIZE: u64 = 200_000;

/// The most different classes of several characters. Sorting characters by them is quadratic.
pub(super) const MAX_CLASSES: usize = 1_000;

/// The most ranges in all of a regex's classes together. `\p{L}` has about 600.
pub(super) const MAX_CLASS_RANGES: usize = 250_000;
