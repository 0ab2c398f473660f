//! What a pattern may grow to. Later stages rely on these bounds.

/// The largest pattern or selector file, in bytes.
pub const MAX_FILE_BYTES: usize = 4 << 20;

/// How deep brackets, braces, parentheses and prefixes such as `!` may nest. The parentheses around
/// an array entry or a group of members are not a level of their own.
pub const MAX_NESTING: usize = 128;

/// The most nodes on a path that follows children and refs and visits no node twice.
pub const MAX_PATH_NODES: usize = 512;

/// The most imports in a chain of files that each import the next.
pub const MAX_IMPORT_CHAIN: usize = 128;

/// The most diagnostics that one file gets.
pub(crate) const MAX_DIAGNOSTICS: usize = 20;
