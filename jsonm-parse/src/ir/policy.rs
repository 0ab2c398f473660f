//! How the types of a file look: each decision that differs between files, as one value.
//!
//! The front end picks the policy, and the planner's types follow from it and from the IR. Released
//! types never change, so the values here are frozen: they are edition 1. Another edition is another
//! value, and a new decision is a field for which these keep what they do.

/// The decisions about the types of one file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Policy {
    /// How fields, variants and the types within them are named.
    pub naming: TypeStyle,
    /// What is boxed without need.
    pub boxing: Boxing,
    /// Whether a constant that may be absent or repeat keeps its value, rather than being `()`.
    pub stores_constants: bool,
    /// Whether a union gets the plainest type that holds it, such as one `f64` for several ranges,
    /// rather than a variant for each branch as written.
    pub folds_unions: bool,
    /// Whether integers that fit neither `i64` nor `u64` are `i128`, rather than a checked `i64`.
    pub uses_i128: bool,
    /// Whether a type that nests more than 40 deep through defs becomes a `Value`. Otherwise only
    /// the links of a chain that rustc would not follow do.
    pub caps_height: bool,
}

/// How the parts of types are named.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum TypeStyle {
    /// The author shapes the names by how the pattern is written.
    #[default]
    AsWritten,
    /// The author had no Rust in mind, so the generator chooses what a person would have: it spells
    /// punctuation out, and names variants by their titles.
    Idiomatic,
}

/// What is boxed, beside the end of each cycle and a def that would fit no stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Boxing {
    /// Nothing.
    Least,
    /// A type that lies very deep within others, and a wide struct that may be absent and can hold
    /// itself.
    Recursive,
    /// The same, and every wide struct that may be absent.
    Wide,
}

impl Policy {
    /// That of `.jsonm`, JSPEC and ReJSON.
    pub const PATTERN: Self = Self {
        naming: TypeStyle::AsWritten,
        boxing: Boxing::Recursive,
        stores_constants: false,
        folds_unions: false,
        uses_i128: true,
        caps_height: false,
    };

    /// That of a pattern that compiled while chains of defs were limited, so that its types stay the
    /// same. Only the loader can tell which those are.
    pub const SHALLOW_PATTERN: Self =
        Self { boxing: Boxing::Least, caps_height: true, ..Self::PATTERN };

    /// That of JSON Schema and OpenAPI.
    pub const SCHEMA: Self = Self {
        naming: TypeStyle::Idiomatic,
        boxing: Boxing::Wide,
        stores_constants: true,
        folds_unions: true,
        uses_i128: false,
        caps_height: false,
    };
}

impl Default for Policy {
    fn default() -> Self {
        Self::PATTERN
    }
}
