//! The scalars that nodes can fix.

use super::{Kind, Node, Number, StringTest};

/// A value of a tag.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tag {
    /// A string.
    String(String),
    /// A whole number, however it is spelled.
    Integer(i128),
    /// A boolean.
    Bool(bool),
}

/// A scalar. Numbers that are equal in value are one literal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Literal {
    Null,
    Bool(bool),
    Integer(i128),
    /// The bits of a float that is no `i128`.
    Float(u64),
    Text(String),
}

impl Literal {
    /// The one value that `node` can match.
    pub fn of(node: &Node) -> Option<Self> {
        Some(match node {
            Node::Null => Self::Null,
            Node::Bool(value) => Self::Bool((*value)?),
            Node::String(StringTest::Literal(text)) => Self::Text(text.clone()),
            Node::Number(test) => match test.as_literal()? {
                Number::Integer(it) => Self::Integer(it),
                Number::Float(it) if it.fract() == 0.0 && it.abs() < 1e38 => {
                    Self::Integer(it as i128)
                }
                Number::Float(it) => Self::Float(it.to_bits()),
            },
            _ => return None,
        })
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Null => Kind::Null,
            Self::Bool(_) => Kind::Bool,
            Self::Integer(_) | Self::Float(_) => Kind::Number,
            Self::Text(_) => Kind::String,
        }
    }

    pub fn number(&self) -> Option<Number> {
        match *self {
            Self::Integer(it) => Some(Number::Integer(it)),
            Self::Float(bits) => Some(Number::Float(f64::from_bits(bits))),
            Self::Null | Self::Bool(_) | Self::Text(_) => None,
        }
    }
}
