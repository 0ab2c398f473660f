//! What can be found at a place, as finely as one look at it tells.

use std::ops::{BitOr, BitOrAssign};

use jsonm_parse::pattern::Kind;

/// The runtime's name for each class, by its bit.
const NAMES: [&str; 10] =
    ["NULL", "FALSE", "TRUE", "INTEGER", "FLOAT", "HUGE", "STRING", "ARRAY", "OBJECT", "ABSENT"];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Classes(u16);

impl Classes {
    pub const NOTHING: Self = Self(0);
    pub const INTEGER: Self = Self(1 << 3);
    pub const FLOAT: Self = Self(1 << 4);
    pub const ABSENT: Self = Self(1 << 9);
    pub const PRESENT: Self = Self(Self::ABSENT.0 - 1);

    pub fn of_bool(value: bool) -> Self {
        Self(if value { 1 << 2 } else { 1 << 1 })
    }

    pub fn of_kind(kind: Kind) -> Self {
        Self(match kind {
            Kind::Null => 1,
            Kind::Bool => 0b11 << 1,
            Kind::Number => 0b111 << 3,
            Kind::String => 1 << 6,
            Kind::Array => 1 << 7,
            Kind::Object => 1 << 8,
        })
    }

    /// The runtime's constants whose union it is.
    pub fn names(self) -> Vec<&'static str> {
        match self {
            Self::NOTHING => vec!["NOTHING"],
            Self::PRESENT => vec!["PRESENT"],
            _ => (0..).zip(NAMES).filter(|it| self.0 >> it.0 & 1 != 0).map(|it| it.1).collect(),
        }
    }
}

impl BitOr for Classes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Classes {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}
