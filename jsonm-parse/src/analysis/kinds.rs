//! Which types of value a node can match.

use std::ops::Bound;

use super::{Survey, survey::remembered};
use crate::ir::{Count, Kinds, Node, NodeId, NumberClass, StringTest};

/// Two safe estimates of what a node matches.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    /// It matches no value of any other type.
    pub some: Kinds,
    /// It matches every value of these types.
    pub every: Kinds,
}

impl Extent {
    fn exactly(kinds: Kinds) -> Self {
        Self { some: kinds, every: kinds }
    }

    fn and(self, other: Self) -> Self {
        Self { some: self.some.and(other.some), every: self.every.and(other.every) }
    }

    fn or(self, other: Self) -> Self {
        Self { some: self.some.or(other.some), every: self.every.or(other.every) }
    }

    fn complement(self) -> Self {
        Self { some: Kinds::ALL.without(self.every), every: Kinds::ALL.without(self.some) }
    }
}

impl Survey<'_> {
    /// The types of the values that `node` may accept. Generated code dispatches by these, and leaves
    /// it to a `not` or an `if` to rule a type out, so that the error is theirs.
    pub fn kinds(&self, node: NodeId) -> Kinds {
        let node = self.resolve(node);
        // This recurses only through operators and refs, whose chains are limited.
        let of = |part: &NodeId| self.kinds(*part);
        remembered(&self.memo.kinds, node, || match &self.program[node] {
            Node::OfKind(kinds) => *kinds,
            Node::Or(parts) | Node::One(parts) | Node::Xor(parts) => {
                parts.iter().map(of).fold(Kinds::NONE, Kinds::or)
            }
            Node::And(parts) | Node::All(parts) => {
                parts.iter().map(of).fold(Kinds::ALL, Kinds::and)
            }
            Node::If { then, otherwise, .. } => of(then).or(of(otherwise)),
            Node::Custom(custom) => of(&custom.inner),
            other => other.kind().map_or(Kinds::ALL, Kinds::from),
        })
    }

    /// The closest estimates of the types of `node`.
    pub(crate) fn extent(&self, node: NodeId) -> Extent {
        let node = self.resolve(node);
        remembered(&self.memo.extents, node, || {
            let operands = self.program[node].operands().into_iter().map(|it| self.extent(it));
            self.extent_from(&self.program[node], &Vec::from_iter(operands))
        })
    }

    fn extent_from(&self, node: &Node, operands: &[Extent]) -> Extent {
        let (all, none) = (Extent::exactly(Kinds::ALL), Extent::exactly(Kinds::NONE));
        match node {
            Node::Any | Node::Raw => all,
            Node::OfKind(kinds) => Extent::exactly(*kinds),
            Node::Or(_) => operands.iter().fold(none, |sum, &it| sum.or(it)),
            Node::And(_) | Node::All(_) | Node::Capture(..) => {
                operands.iter().fold(all, |product, &it| product.and(it))
            }
            Node::One(_) => {
                // Whether exactly one of the branches so far matches, and whether none does.
                let step = |(one, zero): (Extent, Extent), &it: &Extent| {
                    (one.and(it.complement()).or(zero.and(it)), zero.and(it.complement()))
                };
                operands.iter().fold((none, all), step).0
            }
            Node::Not(_) => operands[0].complement(),
            Node::If { .. } => {
                let (test, then, otherwise) = (operands[0], operands[1], operands[2]);
                test.and(then).or(test.complement().and(otherwise)).or(then.and(otherwise))
            }
            Node::Custom(_) => Extent { every: Kinds::NONE, ..operands[0] },
            other => {
                let some = other.kind().map_or(Kinds::ALL, Kinds::from);
                Extent { some, every: if self.tests_only_kind(other) { some } else { Kinds::NONE } }
            }
        }
    }

    /// Whether `node` matches every value of its [type](Node::kind).
    fn tests_only_kind(&self, node: &Node) -> bool {
        match node {
            Node::Null | Node::Bool(None) | Node::String(StringTest::Length(Count::ANY)) => true,
            Node::Number(test) => {
                let is_unbounded = (test.min, test.max) == (Bound::Unbounded, Bound::Unbounded);
                is_unbounded && test.class == NumberClass::Any && test.multiple_of.is_none()
            }
            Node::Array(array) => {
                let is_free = matches!(&array.lanes[..], [lane] if matches!(&lane[..], [entry]
                    if entry.count == Count::ANY && self.is_any(entry.node)));
                is_free && array.length == Count::ANY && !array.is_unique
            }
            Node::Object(object) => {
                self.is_open(object) && object.fields.is_empty() && object.size == Count::ANY
            }
            _ => false,
        }
    }
}
