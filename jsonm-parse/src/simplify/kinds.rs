//! Which types of value a node can match, and what is left of it for values of some types.

use std::ops::Bound;

use super::Simplifier;
use crate::ir::{Count, Kind, Kinds, Node, NodeId, NumberClass, StringTest};

/// Two safe estimates of what a node matches.
#[derive(Debug, Clone, Copy)]
pub(super) struct Extent {
    /// It matches no value of any other type.
    pub some: Kinds,
    /// It matches every value of these types.
    pub every: Kinds,
}

impl Extent {
    fn exactly(kinds: Kinds) -> Self {
        Self { some: kinds, every: kinds }
    }

    fn of(kind: Kind, is_whole: bool) -> Self {
        Self { some: kind.into(), every: if is_whole { kind.into() } else { Kinds::NONE } }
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

pub(super) fn is_within(kinds: Kinds, bound: Kinds) -> bool {
    kinds.without(bound) == Kinds::NONE
}

/// The one kind of `kinds`, if there is exactly one.
pub(super) fn only_kind(kinds: Kinds) -> Option<Kind> {
    kinds.iter().next().filter(|&kind| kinds == kind.into())
}

impl Simplifier<'_> {
    pub(super) fn kinds(&mut self, node: NodeId) -> Kinds {
        self.extent(node).some
    }

    pub(super) fn is_never(&mut self, node: NodeId) -> bool {
        self.kinds(node) == Kinds::NONE
    }

    /// Whether `node` matches every value of these types.
    pub(super) fn covers(&mut self, node: NodeId, kinds: Kinds) -> bool {
        is_within(kinds, self.extent(node).every)
    }

    /// Whether `node` matches everything, and says nothing about its type.
    pub(super) fn is_any(&self, node: NodeId) -> bool {
        matches!(self.node(node), Node::Any | Node::Raw)
    }

    pub(super) fn extent(&mut self, node: NodeId) -> Extent {
        let node = self.target(node);
        if let Some(&known) = self.extents.get(&node) {
            return known;
        }
        let mut operands = Vec::new();
        for operand in self.program[node].operands() {
            operands.push(self.extent(operand));
        }
        let extent = self.extent_from(node, &operands);
        self.extents.insert(node, extent);
        extent
    }

    fn extent_from(&self, node: NodeId, operands: &[Extent]) -> Extent {
        let (all, none) = (Extent::exactly(Kinds::ALL), Extent::exactly(Kinds::NONE));
        match &self.program[node] {
            Node::Any | Node::Raw => all,
            Node::OfKind(kinds) => Extent::exactly(*kinds),
            Node::Null => Extent::of(Kind::Null, true),
            Node::Bool(value) => Extent::of(Kind::Bool, value.is_none()),
            Node::Number(test) => {
                let is_unbounded = (test.min, test.max) == (Bound::Unbounded, Bound::Unbounded);
                let is_any = test.class == NumberClass::Any && test.multiple_of.is_none();
                Extent::of(Kind::Number, is_any && is_unbounded)
            }
            Node::String(test) => Extent::of(Kind::String, *test == StringTest::Length(Count::ANY)),
            Node::Array(array) => {
                let is_free = matches!(&array.lanes[..], [lane] if matches!(&lane[..], [entry]
                    if entry.count == Count::ANY && self.is_any(entry.node)));
                Extent::of(Kind::Array, is_free && array.length == Count::ANY && !array.is_unique)
            }
            Node::Object(object) => {
                let is_free = matches!(&object.rules[..], [rule]
                    if rule.key.is_none() && self.is_any(rule.value));
                let is_free = is_free && object.fields.is_empty() && object.size == Count::ANY;
                Extent::of(Kind::Object, is_free)
            }
            Node::Contains(..) => Extent::of(Kind::Array, false),
            Node::Groups(_) | Node::Keys(_) => Extent::of(Kind::Object, false),
            Node::Unclaimed(unclaimed) => Extent::of(unclaimed.kind, false),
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
            Node::Xor(_) | Node::Macro(_) | Node::Ref(_) | Node::Widened { .. } => {
                Extent { every: Kinds::NONE, ..all }
            }
        }
    }

    /// A normal node that agrees with `node`, which is normal, on all values of these types.
    pub(super) fn assume(&mut self, node: NodeId, kinds: Kinds) -> NodeId {
        let target = self.target(node);
        let assumed = match self.assumed.get(&(target, kinds)) {
            Some(&known) => known,
            None => {
                let assumed = self.assume_anew(target, kinds);
                self.assumed.insert((target, kinds), assumed);
                self.assumed.entry((self.target(assumed), kinds)).or_insert(assumed);
                assumed
            }
        };
        if assumed == target {
            return node;
        }
        self.pass_label(node, assumed);
        assumed
    }

    fn assume_anew(&mut self, node: NodeId, kinds: Kinds) -> NodeId {
        if self.kinds(node).and(kinds) == Kinds::NONE {
            return self.add(Node::NEVER);
        }
        let operands = match &self.program[node] {
            Node::OfKind(own) if is_within(kinds, *own) => return self.add(Node::Any),
            Node::Unclaimed(_) => return node,
            other => other.operands(),
        };
        if !self.spend(operands.len()) {
            return node;
        }
        let mut assumed = Vec::new();
        for &operand in &operands {
            // Without its type, an `And` of checks would become a union over all types again.
            let is_type_of_checks = matches!(
                (&self.program[node], self.node(operand)),
                (Node::And(_), Node::OfKind(_))
            );
            assumed.push(if is_type_of_checks { operand } else { self.assume(operand, kinds) });
        }
        match self.program[node] {
            Node::If { .. } => {
                let simpler = self.conditional(assumed[0], assumed[1], assumed[2], kinds);
                if self.program[simpler] == self.program[node] { node } else { simpler }
            }
            _ if assumed == operands => node,
            _ => self.rebuilt(node, assumed),
        }
    }

    /// An `If` of normal nodes, or something simpler that agrees with it on these types.
    pub(super) fn conditional(
        &mut self,
        test: NodeId,
        then: NodeId,
        otherwise: NodeId,
        kinds: Kinds,
    ) -> NodeId {
        if self.covers(test, kinds) {
            return then;
        }
        if self.kinds(test).and(kinds) == Kinds::NONE {
            return otherwise;
        }
        match (self.covers(then, kinds), self.covers(otherwise, kinds)) {
            (true, true) => self.add(Node::Any),
            (false, true) if self.is_never(then) => self.not(test),
            (true, false) if self.is_never(otherwise) => test,
            _ => self.add(Node::If { test, then, otherwise }),
        }
    }

    /// The normal node for what the normal `node` does not match.
    pub(super) fn not(&mut self, node: NodeId) -> NodeId {
        let Extent { some, every } = self.extent(node);
        match *self.node(node) {
            _ if some == every => self.of_kinds(Kinds::ALL.without(some)),
            Node::Not(inner) => inner,
            _ => self.add(Node::Not(node)),
        }
    }

    pub(super) fn of_kinds(&mut self, kinds: Kinds) -> NodeId {
        self.add(if kinds == Kinds::ALL { Node::Any } else { Node::OfKind(kinds) })
    }
}
