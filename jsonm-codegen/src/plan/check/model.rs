//! What a check is made of.

use jsonm_parse::{
    pattern::{
        self, Count, Decimal, Kind, Kinds, NodeId, NumberSet, Operator, Presence, Stride,
        StringTest, Survey, wording,
    },
    regex::Regex,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct CheckId(pub usize);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Check {
    Any,
    /// Any value, in a text that repeats no key within it.
    Vetted,
    /// Any value of these types.
    OfKind(Kinds),
    Null,
    Bool(Option<bool>),
    /// A number in one of the sets.
    Number(Vec<NumberSet>),
    /// A number in the set that is a multiple.
    Multiple(NumberSet, Decimal),
    /// Never a literal: that is one of `Words`.
    String(StringTest),
    /// One of these different strings.
    Words(Vec<String>),
    Array(Array),
    /// Anything but an array with two equal elements.
    Unique,
    Contains(CheckId, Count),
    Object(Object),
    /// Anything but an object with another number of members.
    Size(Count),
    Groups(Vec<Group>),
    /// An object whose keys all pass.
    Keys(CheckId),
    /// Each claim has its condition, if it has one. Without `rest`, nothing may be unclaimed.
    Unclaimed {
        kind: Kind,
        claims: Vec<(Option<CheckId>, Cover)>,
        rest: Option<CheckId>,
    },
    /// Its [`UnionPlan`] tells how the branch is found.
    Or(Vec<CheckId>),
    /// The same, where exactly one must pass.
    One(Vec<CheckId>),
    And(Vec<CheckId>),
    Xor(Vec<CheckId>),
    Not(CheckId),
    If {
        test: CheckId,
        then: CheckId,
        otherwise: CheckId,
    },
    /// What passes the check, and can be built as the type of the node.
    Custom(NodeId, CheckId),
    Macro(String),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Array {
    pub lanes: Vec<Vec<Entry>>,
    /// Bounds on the length, by the entries too. If no length is possible, `min` exceeds `max`.
    pub length: Count,
    /// One for each entry, unless the array needs the runtime's automaton.
    pub strides: Option<Vec<Stride>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Entry {
    pub check: CheckId,
    pub count: Count,
}

/// Its members are numbered: the fields, then the rules.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Object {
    pub fields: Vec<Field>,
    pub rules: Vec<(Option<Regex>, CheckId)>,
    /// What was expected in place of a key that no member takes.
    pub allowed_keys: String,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    pub key: String,
    pub presence: Presence,
    pub check: CheckId,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Group {
    /// Tests of a member's key and value, folded from the left. The first operator is unused.
    pub pairs: Vec<(Operator, StringTest, CheckId)>,
    pub count: Count,
    /// What was expected of an object that has too few members for it.
    pub enough_members: String,
}

/// As the IR's [`Cover`](pattern::Cover).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Cover {
    Keys(CheckId),
    First(u32),
    Elements(CheckId),
}

impl Check {
    pub fn children(&self) -> Vec<CheckId> {
        match self {
            Self::Array(array) => array.checks(),
            Self::Object(object) => object.checks(),
            Self::Groups(groups) => groups.iter().flat_map(|it| &it.pairs).map(|it| it.2).collect(),
            Self::Unclaimed { claims, rest, .. } => {
                let tests = claims.iter().flat_map(|&(when, cover)| match cover {
                    Cover::Keys(test) | Cover::Elements(test) => [when, Some(test)],
                    Cover::First(_) => [when, None],
                });
                tests.chain([*rest]).flatten().collect()
            }
            Self::Or(parts) | Self::One(parts) | Self::And(parts) | Self::Xor(parts) => {
                parts.clone()
            }
            Self::If { test, then, otherwise } => vec![*test, *then, *otherwise],
            Self::Contains(inner, _)
            | Self::Keys(inner)
            | Self::Not(inner)
            | Self::Custom(_, inner) => vec![*inner],
            Self::Any
            | Self::Vetted
            | Self::OfKind(_)
            | Self::Null
            | Self::Bool(_)
            | Self::Number(_)
            | Self::Multiple(..)
            | Self::String(_)
            | Self::Words(_)
            | Self::Unique
            | Self::Size(_)
            | Self::Macro(_) => Vec::new(),
        }
    }

    /// Whether its children test values inside the one that it tests.
    pub fn is_container(&self) -> bool {
        use Check::{Array, Contains, Groups, Object, Unclaimed};
        matches!(self, Array(_) | Contains(..) | Object(_) | Groups(_) | Unclaimed { .. })
    }
}

impl Array {
    pub fn new(
        survey: &Survey<'_>,
        array: &pattern::Array,
        mut check_of: impl FnMut(NodeId) -> CheckId,
    ) -> Self {
        let mut entry = |it: &pattern::Entry| Entry { check: check_of(it.node), count: it.count };
        Self {
            lanes: array.lanes.iter().map(|lane| lane.iter().map(&mut entry).collect()).collect(),
            length: array.possible_lengths().unwrap_or(Count { min: 1, max: Some(0) }),
            strides: survey.strides(array),
        }
    }

    /// The check of each entry, lane after lane.
    pub fn checks(&self) -> Vec<CheckId> {
        self.lanes.iter().flatten().map(|entry| entry.check).collect()
    }
}

impl Object {
    pub fn new(object: &pattern::Object, mut check_of: impl FnMut(NodeId) -> CheckId) -> Self {
        let field = |it: &pattern::Field| Field {
            key: it.key.clone(),
            presence: it.presence,
            check: check_of(it.value),
        };
        let fields = object.fields.iter().map(field).collect();
        let rules = object.rules.iter().map(|it| (it.key.clone(), check_of(it.value)));
        Self { fields, rules: rules.collect(), allowed_keys: wording::allowed_keys(object) }
    }

    /// The check of each member, by its number.
    pub fn checks(&self) -> Vec<CheckId> {
        self.fields.iter().map(|it| it.check).chain(self.rules.iter().map(|it| it.1)).collect()
    }

    pub fn keys(&self) -> Vec<String> {
        self.fields.iter().map(|field| field.key.clone()).collect()
    }

    /// For each field, whether it has this `presence`.
    pub fn flags(&self, presence: Presence) -> Vec<bool> {
        self.fields.iter().map(|field| field.presence == presence).collect()
    }
}
