//! JSON's six types, and sets of them.

/// A JSON type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is named after its type")]
pub enum Kind {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl Kind {
    /// A short noun phrase for its values.
    pub fn describe(self) -> &'static str {
        ["null", "a boolean", "a number", "a string", "an array", "an object"][self as usize]
    }
}

/// A set of JSON types.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl From<Kind> for Kinds {
    fn from(kind: Kind) -> Self {
        Self(1 << kind as u8)
    }
}

impl Kinds {
    /// No type.
    pub const NONE: Self = Self(0);
    /// All six.
    pub const ALL: Self = Self(0b11_1111);

    /// Those in either.
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Those in both.
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Those that are not in `other`.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether `kind` is one of them.
    pub fn has(self, kind: Kind) -> bool {
        self.and(kind.into()) != Self::NONE
    }

    /// Whether each of them is in `other`.
    pub fn is_within(self, other: Self) -> bool {
        self.without(other) == Self::NONE
    }

    /// The one type, if there is exactly one.
    pub fn only(self) -> Option<Kind> {
        self.iter().next().filter(|&kind| self == kind.into())
    }

    /// Each of them.
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        let all = [Kind::Null, Kind::Bool, Kind::Number, Kind::String, Kind::Array, Kind::Object];
        all.into_iter().filter(move |&kind| self.has(kind))
    }
}
