//! The values that a selector's comparisons and expressions work on.

use std::borrow::Cow;

/// A node's value, or one computed from it. `==` is the selector languages' equality.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Operand<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number, as the nearest double.
    Number(f64),
    /// A decoded string.
    String(Cow<'a, str>),
    /// An array or object, by a number that tells it from every other node.
    Container(usize),
}

impl Operand<'_> {
    /// The number, or else NaN.
    #[inline]
    pub fn number(&self) -> f64 {
        match self {
            Self::Number(number) => *number,
            _ => f64::NAN,
        }
    }

    /// Whether it is other than `false`, `null`, zero, NaN and `""`.
    #[inline]
    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Null => false,
            Self::Bool(value) => *value,
            Self::Number(number) => number.abs() > 0.0,
            Self::String(text) => !text.is_empty(),
            Self::Container(_) => true,
        }
    }

    /// Two strings joined, the sum of two numbers, or else NaN.
    #[must_use]
    pub fn plus(self, other: &Self) -> Self {
        match (self, other) {
            (Self::String(left), Self::String(right)) => {
                Self::String((left.into_owned() + right).into())
            }
            (left, right) => Self::Number(left.number() + right.number()),
        }
    }

    /// Whether both are strings, and pass `test`.
    #[inline]
    pub fn on_strings(&self, other: &Self, test: fn(&str, &str) -> bool) -> bool {
        matches!((self, other), (Self::String(left), Self::String(right)) if test(left, right))
    }
}
