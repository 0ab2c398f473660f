//! The tests of one JSON value.

use super::{
    Array, CaptureId, Count, Cover, DefId, Format, Group, Kind, Kinds, NodeId, NumberTest, Object,
    Unclaimed,
};
use crate::regex::Regex;

/// A test of one JSON value.
#[derive(Debug, Clone, PartialEq)]
pub enum Node {
    /// Any value.
    Any,
    /// Any value, which its type keeps as text. As the wildcard rule of an object, it keeps the
    /// members in the text's order.
    Raw,
    /// Any value of these types. With no types, nothing matches. Its type is `Value`.
    OfKind(Kinds),
    /// `null`.
    Null,
    /// That boolean, or either.
    Bool(Option<bool>),
    /// A number.
    Number(NumberTest),
    /// A string.
    String(StringTest),
    /// An array.
    Array(Array),
    /// An array in which the number of elements that match the node is within the count.
    Contains(NodeId, Count),
    /// An object in which a member's key alone decides what tests it.
    Object(Object),
    /// An object whose members can each be given to one group that accepts it, so that every
    /// group gets a number within its count. It holds no captures.
    Groups(Vec<Group>),
    /// An object whose every key, as a string, matches the node.
    Keys(NodeId),
    /// An object or an array whose members or elements are each claimed or match a last pattern.
    Unclaimed(Unclaimed),

    /// Any of two or more. The first that matches decides types and captures.
    Or(Vec<NodeId>),
    /// Exactly one of two or more, which decides the type. They hold no captures.
    One(Vec<NodeId>),
    /// All of two or more. The first decides the type.
    And(Vec<NodeId>),
    /// All of two or more, whose types are merged. They hold no captures. Simplifying replaces it.
    All(Vec<NodeId>),
    /// An odd number of two or more. They hold no captures.
    Xor(Vec<NodeId>),
    /// What the node, which holds no captures, does not match.
    Not(NodeId),
    /// What one of two nodes matches, depending on a third. They hold no captures.
    If {
        /// What decides.
        test: NodeId,
        /// For a value that matches `test`.
        then: NodeId,
        /// For any other value.
        otherwise: NodeId,
    },
    /// What either node matches. Types, errors and all that tells branches apart go by the first
    /// alone. It stands where a document can be valid by another [reading](super::Leniency) of OpenAPI.
    Widened {
        /// What is matched under the usual reading.
        typed: NodeId,
        /// What is matched under the others.
        also: NodeId,
    },
    /// What a node matches and the application's own Rust code accepts.
    Custom(Custom),
    /// What the def matches.
    Ref(DefId),
    /// What the node matches; binds the value.
    Capture(CaptureId, NodeId),
    /// A value equal to the JSON in this environment variable, one of
    /// [`File::macros`](super::File::macros).
    Macro(String),
}

/// A pattern with `as`, `with` or `where`. Whatever cannot run Rust tests `inner` alone.
///
/// Types and paths are valid Rust, as seen from the crate's root.
#[derive(Debug, Clone, PartialEq)]
pub struct Custom {
    /// What is checked first.
    pub inner: NodeId,
    /// The type after `as`. In a collection, `_` stands for the generated key and item types.
    pub rust_type: Option<String>,
    /// The module after `with`, if there is a `rust_type`.
    pub module: Option<String>,
    /// The functions after each `where`.
    pub checks: Vec<String>,
}

/// A test of a decoded string.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum StringTest {
    /// Exactly this text.
    Literal(String),
    /// This many Unicode scalar values. With [`Count::ANY`], any string.
    Length(Count),
    /// Matched as a whole by the regex.
    Regex(Regex),
    /// In this format.
    Format(Format),
}

impl Node {
    /// What nothing matches.
    pub const NEVER: Self = Self::OfKind(Kinds::NONE);

    /// The one type of the values that it can match, if it is a test of that type.
    pub fn kind(&self) -> Option<Kind> {
        Some(match self {
            Self::Null => Kind::Null,
            Self::Bool(_) => Kind::Bool,
            Self::Number(_) => Kind::Number,
            Self::String(_) => Kind::String,
            Self::Array(_) | Self::Contains(..) => Kind::Array,
            Self::Object(_) | Self::Groups(_) | Self::Keys(_) => Kind::Object,
            Self::Unclaimed(unclaimed) => unclaimed.kind,
            _ => return None,
        })
    }

    /// The nodes directly inside this one. A [`Node::Ref`] has none.
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Self::Array(array) => array.entries().map(|entry| entry.node).collect(),
            Self::Object(object) => {
                let fields = object.fields.iter().map(|field| field.value);
                fields.chain(object.rules.iter().map(|rule| rule.value)).collect()
            }
            other => other.clone().children_mut().into_iter().map(|child| *child).collect(),
        }
    }

    /// The same, to be changed.
    pub fn children_mut(&mut self) -> Vec<&mut NodeId> {
        match self {
            Self::Array(array) => {
                array.lanes.iter_mut().flatten().map(|entry| &mut entry.node).collect()
            }
            Self::Object(object) => {
                let fields = object.fields.iter_mut().map(|field| &mut field.value);
                fields.chain(object.rules.iter_mut().map(|rule| &mut rule.value)).collect()
            }
            Self::Groups(groups) => {
                let pairs = groups.iter_mut().flat_map(|Group { first, rest, .. }| {
                    std::iter::once(first).chain(rest.iter_mut().map(|(_, pair)| pair))
                });
                pairs.map(|pair| &mut pair.value).collect()
            }
            Self::Unclaimed(Unclaimed { claims, rest, .. }) => {
                let mut children = Vec::new();
                for claim in claims {
                    children.push(&mut claim.when);
                    if let Cover::Keys(node) | Cover::Elements(node) = &mut claim.covers {
                        children.push(node);
                    }
                }
                children.push(rest);
                children
            }
            Self::Or(nodes)
            | Self::One(nodes)
            | Self::And(nodes)
            | Self::All(nodes)
            | Self::Xor(nodes) => nodes.iter_mut().collect(),
            Self::If { test, then, otherwise } => vec![test, then, otherwise],
            Self::Widened { typed, also } => vec![typed, also],
            Self::Contains(node, _)
            | Self::Keys(node)
            | Self::Not(node)
            | Self::Custom(Custom { inner: node, .. })
            | Self::Capture(_, node) => vec![node],
            Self::Any
            | Self::Raw
            | Self::OfKind(_)
            | Self::Null
            | Self::Bool(_)
            | Self::Number(_)
            | Self::String(_)
            | Self::Ref(_)
            | Self::Macro(_) => Vec::new(),
        }
    }

    /// The children that have a part in the Rust type of this node of a schema.
    pub fn typed_children(&self) -> Vec<NodeId> {
        match self {
            Self::And(parts) => vec![parts[0]],
            Self::Widened { typed, .. } => vec![*typed],
            Self::Array(_) | Self::Object(_) | Self::Or(_) | Self::One(_) => self.children(),
            _ => Vec::new(),
        }
    }

    /// The children of which it can match less when they match more.
    pub fn inverted(&self) -> Vec<NodeId> {
        match self {
            Self::One(branches) => branches.clone(),
            Self::Not(test) | Self::If { test, .. } => vec![*test],
            Self::Contains(item, count) if count.max.is_some() => vec![*item],
            _ => Vec::new(),
        }
    }

    /// The children that test the same value as this node, rather than something inside it.
    pub fn operands(&self) -> Vec<NodeId> {
        match self {
            Self::Unclaimed(unclaimed) => unclaimed.claims.iter().map(|claim| claim.when).collect(),
            _ if self.kind().is_some() => Vec::new(),
            _ => self.children(),
        }
    }
}
