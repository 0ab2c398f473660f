//! A way to look around in a value that is the same for a text and for a `Value`.
//!
//! It gives children one at a time, so that its users need no memory for a long array.

use std::borrow::Cow;

use crate::{
    fault::Step,
    kind::{Kind, Tag},
    number::Number,
};

pub(crate) trait Examiner<'a> {
    type Test: Copy + 'static;
    type Node: Copy;
    /// A place among the children of an array or an object.
    type Children;

    fn kind_of(&self, node: Self::Node) -> Kind;
    /// A number that no other node of the document has.
    fn place_of(&self, node: Self::Node) -> usize;
    /// The place before the first child of an array or an object.
    fn children(&mut self, node: Self::Node) -> Self::Children;
    /// The next member, or with an empty key the next element.
    fn next(&mut self, children: &mut Self::Children) -> Step<Option<(Cow<'a, str>, Self::Node)>>;
    /// The value of a node that is no array or object.
    fn scalar(&mut self, node: Self::Node) -> Step<Scalar<'a>>;
    fn node_passes(&mut self, node: Self::Node, test: Self::Test) -> Step<bool>;
    fn is_one_of(&mut self, node: Self::Node, tags: &[Tag<'_>]) -> Step<bool>;
    /// Ends the match, because `node` lies too deep.
    fn too_deep<T>(&mut self, node: Self::Node) -> Step<T>;
}

/// A scalar in a form that is equal exactly where the values are, so `1.0` equals `1`.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Scalar<'a> {
    Null,
    Bool(bool),
    Integer(i128),
    /// The bits of a number that is no `i128`.
    Float(u64),
    String(Cow<'a, str>),
}

impl From<Number> for Scalar<'_> {
    fn from(number: Number) -> Self {
        match number {
            Number::Float(float) if float.fract() != 0.0 || float.abs() > 1e38 => {
                Self::Float(float.to_bits())
            }
            whole => Self::Integer(whole.to_i128()),
        }
    }
}
