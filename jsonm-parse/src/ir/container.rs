//! The parts of arrays and objects.

use super::{CaptureId, Kind, NodeId, Origin, StringTest};
use crate::regex::Regex;

/// Inclusive bounds on a number of things. `min` never exceeds `max`. The default is any number.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Count {
    /// The fewest.
    pub min: u32,
    /// The most, if there is a limit.
    pub max: Option<u32>,
}

impl Count {
    /// Any number, none included.
    pub const ANY: Self = Self { min: 0, max: None };
    /// Exactly one.
    pub const ONE: Self = Self { min: 1, max: Some(1) };
    /// One or none.
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };

    /// Whether `n` is within the bounds.
    pub fn contains(self, n: usize) -> bool {
        n >= self.min as usize && self.max.is_none_or(|max| n <= max as usize)
    }

    /// Whether all that is within `other` is within these bounds.
    pub fn includes(self, other: Self) -> bool {
        self.and(other) == Some(other)
    }

    /// The numbers within both bounds, if there are any.
    pub fn and(self, other: Self) -> Option<Self> {
        let (min, max) = (self.min.max(other.min), self.max.into_iter().chain(other.max).min());
        max.is_none_or(|max| min <= max).then_some(Self { min, max })
    }
}

/// An array whose elements can be dealt to the lanes so that each lane's share, in order, can be
/// cut into one run per entry.
#[derive(Debug, Clone, PartialEq)]
pub struct Array {
    /// One lane, or several for an interleave. An interleave's entries have a `min` of at most 1
    /// and a `max` of 1 or none, and the product of its lanes' lengths, each plus one, is at most
    /// [`MAX_INTERLEAVE_STATES`].
    pub lanes: Vec<Vec<Entry>>,
    /// Bounds on the whole array's length.
    pub length: Count,
    /// Which cut decides types and captures when several work.
    pub cut: Cut,
    /// Whether no two elements may be equal: numbers by value, and objects in any key order.
    pub is_unique: bool,
}

impl Array {
    /// The array of `lanes`, with no bounds on its length and no need for its elements to differ.
    pub fn new(lanes: Vec<Vec<Entry>>, cut: Cut) -> Self {
        Self { lanes, length: Count::ANY, cut, is_unique: false }
    }

    /// The entries of all its lanes.
    pub(crate) fn entries(&self) -> impl Iterator<Item = &Entry> + Clone {
        self.lanes.iter().flatten()
    }

    /// The lengths that both the entries and [`Array::length`] allow, if there are any.
    pub fn possible_lengths(&self) -> Option<Count> {
        let mut counts = self.entries().map(|entry| entry.count);
        let min = counts.clone().fold(0_u32, |sum, count| sum.saturating_add(count.min));
        let max = counts.try_fold(0_u32, |sum, count| sum.checked_add(count.max?));
        self.length.and(Count { min, max })
    }
}

/// The most combinations of positions that the lanes of one interleave may have.
pub const MAX_INTERLEAVE_STATES: usize = 1 << 16;

/// A run of consecutive elements of a lane.
#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    /// What each element matches.
    pub node: NodeId,
    /// How long the run is.
    pub count: Count,
    /// Names bound to the list of the run's elements.
    pub run_captures: Vec<CaptureId>,
}

impl Entry {
    /// An entry whose run has no name.
    pub fn new(node: NodeId, count: Count) -> Self {
        Self { node, count, run_captures: Vec::new() }
    }
}

/// A preference among the cuts of a lane.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cut {
    /// The longest first run, then the longest second, and so on.
    Greedy,
    /// The shortest first run, then the shortest second, and so on.
    Lazy,
    /// No choice at all: each run is as long as its count and the array allow, so an element's index
    /// alone decides its entry. There is one lane, and only its last entry may take several.
    Positional,
}

/// An object. A member is tested by the field with its key, else by the first rule that takes its
/// key; a member with neither is a mismatch.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Object {
    /// The named keys, all different, in source order.
    pub fields: Vec<Field>,
    /// Rules for other keys. Only the last may take every key.
    pub rules: Vec<KeyRule>,
    /// Bounds on the number of members.
    pub size: Count,
}

impl Object {
    /// The object with these `fields` that allows any other member. `any` is a [`Node::Any`](super::Node::Any).
    pub fn open(fields: Vec<Field>, any: NodeId) -> Self {
        Self { fields, rules: vec![KeyRule::new(None, any)], size: Count::ANY }
    }

    /// The fields that must be there.
    pub fn required(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.presence == Presence::Required)
    }

    /// The fields that may be there.
    pub(crate) fn allowed(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.presence != Presence::Forbidden)
    }

    /// The rule that takes every key.
    pub fn wildcard(&self) -> Option<&KeyRule> {
        self.rules.last().filter(|rule| rule.key.is_none())
    }
}

/// A named key.
#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    /// The decoded key.
    pub key: String,
    /// Whether it must, may or must not be there.
    pub presence: Presence,
    /// What its value matches; [`Node::Any`](super::Node::Any) if it is forbidden.
    pub value: NodeId,
    /// Its documentation.
    pub doc: Option<String>,
    /// The name of its Rust field, if the author chose one.
    pub name: Option<String>,
    /// What its Rust field holds if the key, which is optional, is absent.
    pub default: Option<DefaultValue>,
}

impl Field {
    /// A field with no documentation, name or default.
    pub fn new(key: String, presence: Presence, value: NodeId) -> Self {
        Self { key, presence, value, doc: None, name: None, default: None }
    }
}

/// The default of a [`Field`].
#[derive(Debug, Clone, PartialEq)]
pub struct DefaultValue {
    /// Valid JSON, with its numbers spelled as they were written.
    pub json: String,
    /// Where it was written.
    pub origin: Origin,
}

/// Whether a key must be in its object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Presence {
    /// It must.
    Required,
    /// It may.
    Optional,
    /// It must not.
    Forbidden,
}

/// What the values of any number of unnamed keys match.
#[derive(Debug, Clone, PartialEq)]
pub struct KeyRule {
    /// The keys that it takes; every key if there is no regex.
    pub key: Option<Regex>,
    /// What their values match.
    pub value: NodeId,
    /// Its documentation.
    pub doc: Option<String>,
    /// The name of its Rust field, if the author chose one.
    pub name: Option<String>,
}

impl KeyRule {
    /// A rule with no documentation or name.
    pub fn new(key: Option<Regex>, value: NodeId) -> Self {
        Self { key, value, doc: None, name: None }
    }
}

/// One of the takers of members in [`Node::Groups`](super::Node::Groups).
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    /// The first test of a member.
    pub first: Pair,
    /// Further tests of the same member, folded from the left.
    pub rest: Vec<(Operator, Pair)>,
    /// How many members it must get.
    pub count: Count,
}

/// A test of one member.
#[derive(Debug, Clone, PartialEq)]
pub struct Pair {
    /// What its key passes.
    pub key: StringTest,
    /// What its value matches.
    pub value: NodeId,
}

/// A way to join two answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    /// Both.
    And,
    /// Either.
    Or,
    /// Exactly one.
    Xor,
}

impl Group {
    /// All its tests, in order.
    pub fn pairs(&self) -> impl Iterator<Item = &Pair> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, pair)| pair))
    }
}

/// A test of the members or elements that other patterns have not accounted for, as JSON Schema's
/// `unevaluatedProperties` and `unevaluatedItems` ask.
#[derive(Debug, Clone, PartialEq)]
pub struct Unclaimed {
    /// [`Kind::Object`] or [`Kind::Array`]. A value of any other type does not match.
    pub kind: Kind,
    /// What accounts for members or elements.
    pub claims: Vec<Claim>,
    /// What each of the others matches.
    pub rest: NodeId,
}

/// Some members or elements that need not match [`Unclaimed::rest`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Claim {
    /// The claim counts only if the whole object or array matches this.
    pub when: NodeId,
    /// What it accounts for.
    pub covers: Cover,
}

/// What a [`Claim`] accounts for.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cover {
    /// The members whose keys, as strings, match the node.
    Keys(NodeId),
    /// This many elements from the start.
    First(u32),
    /// The elements that match the node.
    Elements(NodeId),
}
