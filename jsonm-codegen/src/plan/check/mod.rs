//! Checks: the pattern IR with all that does not affect the answer taken out.
//!
//! Defs and captures are gone, nested unions are flat, and equal sub-patterns are one check, which
//! becomes one function. A recursive def is a cycle.

mod facts;
mod lower;

use std::ops::Index;

use jsonm_parse::{
    pattern::{self, Count, NodeId, Operator, Presence, Program, StringTest},
    regex::Regex,
};

use self::facts::Facts;
use super::{
    kind::{Kind, Kinds},
    number::NumberSet,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct CheckId(pub usize);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Check {
    Any,
    /// Any array, or any object.
    AnyOf(Kind),
    Null,
    Bool(Option<bool>),
    /// A number in one of the sets.
    Number(Vec<NumberSet>),
    /// Never a literal: that is one of `Words`.
    String(StringTest),
    /// One of these different strings.
    Words(Vec<String>),
    Array(Array),
    Object(Object),
    Groups(Vec<Group>),
    Or(Vec<CheckId>),
    And(Vec<CheckId>),
    Xor(Vec<CheckId>),
    Not(CheckId),
    Macro(String),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Array {
    pub lanes: Vec<Vec<Entry>>,
    /// Bounds on the length, by the entries too. If no length is possible, `min` exceeds `max`.
    pub length: Count,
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
}

/// A value that a check allows and nothing else.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Literal {
    Null,
    Bool(bool),
    Integer(i128),
    Float(f64),
    String(String),
}

/// Every check of a program.
pub(crate) struct Checks {
    all: Vec<Named>,
    of_node: Vec<CheckId>,
    facts: Facts,
}

struct Named {
    check: Check,
    /// The part of a pattern that first called for it, in snake case. Others may have it too.
    name: String,
    expected: String,
}

impl Checks {
    /// `roots` gives the nodes after which checks are named first.
    pub fn new(program: &Program, roots: &[(String, NodeId)]) -> Self {
        let (all, of_node) = lower::lower(program, roots);
        let mut checks = Self { all, of_node, facts: Facts::default() };
        facts::learn(&mut checks);
        checks
    }

    pub fn of(&self, node: NodeId) -> CheckId {
        self.of_node[node.0 as usize]
    }

    pub fn name(&self, id: CheckId) -> &str {
        &self.all[id.0].name
    }

    /// What follows "expected" when it refuses a value as a whole.
    pub fn expected(&self, id: CheckId) -> &str {
        &self.all[id.0].expected
    }

    /// The types of the values that it may accept.
    pub fn kinds(&self, id: CheckId) -> Kinds {
        self.facts.kinds[id.0]
    }

    /// Whether it can reach itself.
    pub fn is_cyclic(&self, id: CheckId) -> bool {
        self.facts.is_cyclic[id.0]
    }

    /// Whether its outcome at each place must be kept, lest the work grow exponentially.
    pub fn is_remembered(&self, id: CheckId) -> bool {
        self.facts.is_remembered[id.0]
    }

    /// Whether a repeated key could make it refuse a text whose `Value` it accepts, or be passed
    /// over by a refusal.
    pub fn reads_keys(&self, id: CheckId) -> bool {
        self.facts.reads_keys[id.0]
    }

    /// Whether a text must be searched for repeated keys before `branches` are tried in turn: one
    /// may fail before a repeat that the one that passes does not notice.
    pub fn need_vetting(&self, branches: &[CheckId]) -> bool {
        branches.iter().any(|&id| self.reads_keys(id))
            && branches.iter().any(|id| self.facts.allows_repeats[id.0])
    }

    pub fn literal(&self, id: CheckId) -> Option<Literal> {
        match &self[id] {
            Check::Null => Some(Literal::Null),
            Check::Bool(value) => value.map(Literal::Bool),
            Check::Number(sets) if sets.len() == 1 => sets[0].literal(),
            Check::Words(words) if words.len() == 1 => Some(Literal::String(words[0].clone())),
            _ => None,
        }
    }

    /// Whether `object` takes any value under any key that it does not name.
    pub fn is_open(&self, object: &Object) -> bool {
        matches!(object.rules[..], [(None, value)] if self[value] == Check::Any)
    }
}

impl Index<CheckId> for Checks {
    type Output = Check;

    fn index(&self, id: CheckId) -> &Check {
        &self.all[id.0].check
    }
}

impl Check {
    pub fn children(&self) -> Vec<CheckId> {
        match self {
            Self::Array(array) => array.checks(),
            Self::Object(object) => object.checks(),
            Self::Groups(groups) => groups.iter().flat_map(|it| &it.pairs).map(|it| it.2).collect(),
            Self::Or(parts) | Self::And(parts) | Self::Xor(parts) => parts.clone(),
            Self::Not(inner) => vec![*inner],
            _ => Vec::new(),
        }
    }

    /// Whether its children test values inside the one that it tests.
    pub fn is_container(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Object(_) | Self::Groups(_))
    }
}

impl Array {
    pub fn new(array: &pattern::Array, mut check_of: impl FnMut(NodeId) -> CheckId) -> Self {
        let mut entry = |it: &pattern::Entry| Entry { check: check_of(it.node), count: it.count };
        Self {
            lanes: array.lanes.iter().map(|lane| lane.iter().map(&mut entry).collect()).collect(),
            length: array.possible_lengths().unwrap_or(Count { min: 1, max: Some(0) }),
        }
    }

    /// The check of each entry, lane after lane.
    pub fn checks(&self) -> Vec<CheckId> {
        self.lanes.iter().flatten().map(|entry| entry.check).collect()
    }
}

impl Object {
    /// `check_of` also gets the key of a field.
    pub fn new(
        object: &pattern::Object,
        mut check_of: impl FnMut(NodeId, Option<&str>) -> CheckId,
    ) -> Self {
        let field = |it: &pattern::Field| Field {
            key: it.key.clone(),
            presence: it.presence,
            check: check_of(it.value, Some(&it.key)),
        };
        let fields = object.fields.iter().map(field).collect();
        let rules = object.rules.iter().map(|it| (it.key.clone(), check_of(it.value, None)));
        Self { fields, rules: rules.collect() }
    }

    /// The check of each member, by its number.
    pub fn checks(&self) -> Vec<CheckId> {
        self.fields.iter().map(|it| it.check).chain(self.rules.iter().map(|it| it.1)).collect()
    }
}
