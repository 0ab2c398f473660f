//! What a pattern may grow to. Later stages rely on these bounds.

/// The largest pattern or selector file, in bytes.
pub const MAX_FILE_BYTES: usize = 4 << 20;

/// How deep brackets, braces, parentheses and prefixes such as `!` may nest. The parentheses around
/// an array entry or a group of members are not a level of their own.
pub const MAX_NESTING: usize = 128;

/// The largest schema file, in bytes.
pub const MAX_SCHEMA_BYTES: usize = 64 << 20;

/// How much the aliases of one YAML file may copy: the bytes of the text, and 64 for each value.
pub const MAX_ALIASED_BYTES: usize = 64 << 20;

/// The most nodes on a path that enters no array or object, and the most on a path that follows no
/// ref. A path that does both may have any length, so nothing may walk one by recursion.
pub const MAX_PATH_NODES: usize = 512;

/// The most extra copies of schemas that `$dynamicRef` and `$recursiveRef` may need in one run.
pub const MAX_SPECIALISED_SCHEMAS: usize = 10_000;

/// The most members that the spreads of one file may copy.
pub const MAX_SPREAD_MEMBERS: usize = 1 << 20;

/// The most imports in a chain of files that each import the next.
pub const MAX_IMPORT_CHAIN: usize = 128;

/// The most diagnostics that one file gets.
pub(crate) const MAX_DIAGNOSTICS: usize = 100;
