//! The pattern IR, to which json-m, JSPEC and ReJSON are lowered.
//!
//! A [`Program`] holds any number of files in one arena, so a def is one node for all the files
//! that import it. Apart from [`Node::Ref`], the nodes of a def or a root form a tree, and every
//! cycle of defs passes through an array or an object.

mod describe;
mod number;
mod queries;

use std::{ops::Index, path::PathBuf};

pub use number::{Number, NumberClass, NumberTest};

use crate::regex::Regex;

/// A node's place in [`Program::nodes`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub u32);

/// A def's place in [`Program::defs`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DefId(pub u32);

/// A file's place in [`Program::files`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub u32);

/// A capture's place in its file's [`File::captures`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CaptureId(pub u32);

/// Pattern files and all that they import.
#[derive(Debug, Clone, Default)]
pub struct Program {
    /// Every file, each once however often it is imported.
    pub files: Vec<File>,
    /// Every def. Those of one file stand in source order.
    pub defs: Vec<Def>,
    /// Every node.
    pub nodes: Vec<Node>,
}

/// One pattern file.
#[derive(Debug, Clone, Default)]
pub struct File {
    /// The path by which it was first reached; empty for a pattern given as text.
    pub path: PathBuf,
    /// Its pattern, unless it holds defs alone.
    pub root: Option<NodeId>,
    /// The `///` lines before the root, without the slashes and one following space.
    pub doc: Option<String>,
    /// The names that the root binds, in order of first mention.
    pub captures: Vec<Capture>,
    /// The environment variables that the root reads, in order of first mention.
    pub macros: Vec<String>,
}

/// A named pattern.
#[derive(Debug, Clone)]
pub struct Def {
    /// The name as written.
    pub name: String,
    /// The file that defines it.
    pub file: FileId,
    /// What it stands for. It holds no captures.
    pub body: NodeId,
    /// Its `///` lines.
    pub doc: Option<String>,
}

/// A name that a match binds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Capture {
    /// The name as written.
    pub name: String,
    /// What it holds after a match.
    pub kind: CaptureKind,
}

/// What a capture holds after a match.
///
/// Bindings happen in this order: an array's elements, then its runs; an object's fields as in the
/// pattern, then its other members as in the input; a [`Node::Capture`] after those inside it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CaptureKind {
    /// The last value bound; every match binds one.
    Required,
    /// The last value bound, if any.
    Optional,
    /// Every value bound, in order: a list even if there was none.
    Collected,
    /// The last binding, if any, of a name that is in some [`Entry::run_captures`]: a run's list,
    /// or one value if the name is also a [`Node::Capture`].
    Run,
}

/// A test of one JSON value.
#[derive(Debug, Clone, PartialEq)]
pub enum Node {
    /// Any value.
    Any,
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
    /// An object in which a member's key alone decides what tests it.
    Object(Object),
    /// An object whose members can each be given to one group that accepts it, so that every
    /// group gets a number within its count. It holds no captures.
    Groups(Vec<Group>),
    /// Any of two or more. The first that matches decides types and captures.
    Or(Vec<NodeId>),
    /// All of two or more. The first decides the type.
    And(Vec<NodeId>),
    /// An odd number of two or more. They hold no captures.
    Xor(Vec<NodeId>),
    /// What the node, which holds no captures, does not match.
    Not(NodeId),
    /// What the def matches.
    Ref(DefId),
    /// What the node matches; binds the value.
    Capture(CaptureId, NodeId),
    /// A value equal to the JSON in this environment variable, one of [`File::macros`].
    Macro(String),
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

/// A named string format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Format {
    /// RFC 9562 text form, in either case.
    Uuid,
    /// RFC 3339 `full-date`.
    Date,
    /// RFC 3339 `date-time`.
    DateTime,
    /// HTML's valid e-mail address.
    Email,
    /// RFC 3986 `URI`.
    Uri,
    /// A dotted quad with no leading zeros.
    Ipv4,
    /// RFC 4291 text form.
    Ipv6,
}

impl Format {
    /// Every format.
    pub const ALL: [Self; 7] =
        [Self::Uuid, Self::Date, Self::DateTime, Self::Email, Self::Uri, Self::Ipv4, Self::Ipv6];

    /// Its word in a `.jsonm` file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uuid => "uuid",
            Self::Date => "date",
            Self::DateTime => "datetime",
            Self::Email => "email",
            Self::Uri => "uri",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
        }
    }
}

/// Inclusive bounds on a number of things. `min` never exceeds `max`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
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

/// A preference among the cuts of a lane.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cut {
    /// The longest first run, then the longest second, and so on.
    Greedy,
    /// The shortest first run, then the shortest second, and so on.
    Lazy,
}

/// An object. A member is tested by the field with its key, else by the first rule that takes its
/// key; a member with neither is a mismatch.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Object {
    /// The named keys, all different, in source order.
    pub fields: Vec<Field>,
    /// Rules for other keys. Only the last may take every key.
    pub rules: Vec<KeyRule>,
}

/// A named key.
#[derive(Debug, Clone, PartialEq)]
pub struct Field {
    /// The decoded key.
    pub key: String,
    /// Whether it must, may or must not be there.
    pub presence: Presence,
    /// What its value matches; [`Node::Any`] if it is forbidden.
    pub value: NodeId,
    /// Its `///` lines.
    pub doc: Option<String>,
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
    /// Its `///` lines.
    pub doc: Option<String>,
}

/// One of the takers of members in [`Node::Groups`].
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

impl Node {
    /// The nodes directly inside this one. A [`Node::Ref`] has none.
    pub fn children(&self) -> Vec<NodeId> {
        match self {
            Self::Array(array) => array.lanes.iter().flatten().map(|entry| entry.node).collect(),
            Self::Object(object) => {
                let fields = object.fields.iter().map(|field| field.value);
                fields.chain(object.rules.iter().map(|rule| rule.value)).collect()
            }
            Self::Groups(groups) => {
                groups.iter().flat_map(Group::pairs).map(|pair| pair.value).collect()
            }
            Self::Or(nodes) | Self::And(nodes) | Self::Xor(nodes) => nodes.clone(),
            Self::Not(node) | Self::Capture(_, node) => vec![*node],
            _ => Vec::new(),
        }
    }
}

impl Group {
    /// All its tests, in order.
    pub fn pairs(&self) -> impl Iterator<Item = &Pair> {
        std::iter::once(&self.first).chain(self.rest.iter().map(|(_, pair)| pair))
    }
}

impl Index<NodeId> for Program {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Index<DefId> for Program {
    type Output = Def;

    fn index(&self, id: DefId) -> &Def {
        &self.defs[id.0 as usize]
    }
}

impl Index<FileId> for Program {
    type Output = File;

    fn index(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }
}
