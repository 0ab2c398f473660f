//! What unions dispatch on: the type of a value, and the value of a tag.

use serde_json::Value;

use super::number::Number;

/// A JSON type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool,
    /// A number.
    Number,
    /// A string.
    String,
    /// An array.
    Array,
    /// An object.
    Object,
}

impl Kind {
    /// The type of `value`.
    #[inline]
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(_) => Self::Bool,
            Value::Number(_) => Self::Number,
            Value::String(_) => Self::String,
            Value::Array(_) => Self::Array,
            Value::Object(_) => Self::Object,
        }
    }

    /// The type of a value that starts with `byte`. A byte that starts none counts as a number,
    /// and is refused by whatever reads it next.
    #[inline]
    pub(crate) fn starting_with(byte: u8) -> Self {
        match byte {
            b'"' => Self::String,
            b'{' => Self::Object,
            b'[' => Self::Array,
            b'n' => Self::Null,
            b't' | b'f' => Self::Bool,
            _ => Self::Number,
        }
    }
}

/// The value of a key that tells the branches of a union apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tag<'a> {
    /// A string.
    String(&'a str),
    /// A whole number, however it is spelled.
    Integer(i128),
    /// A boolean.
    Bool(bool),
    /// Anything else.
    Other,
}

impl<'a> Tag<'a> {
    #[inline]
    pub(crate) fn of(value: &'a Value) -> Self {
        match value {
            Value::String(text) => Self::String(text),
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) => Number::of(number).map_or(Self::Other, Self::number),
            _ => Self::Other,
        }
    }

    pub(crate) fn number(number: Number) -> Self {
        if number.is_whole() { Self::Integer(number.to_i128()) } else { Self::Other }
    }
}
