//! The selector IR, to which JSONSelect and JSONMatch are lowered.
//!
//! The two languages order their results differently, so the IR has two forms: a path, which
//! navigates from the root, and a group, which is a test put to every node.

/// Picks nodes of a JSON value, each at most once. Its size and nesting are bounded, so later
/// stages may recurse on it.
#[derive(Debug, Clone, PartialEq)]
pub enum Selector {
    /// Starting with the root, each step replaces every node by what it selects from that node.
    /// Of repeats, the first stays.
    Path(Vec<PathOp>),
    /// The nodes that pass any of the chains, in the order in which they end in the text.
    Group(Vec<Chain>),
}

impl Selector {
    /// The plain names with which a path ends, such as `b` and `c` in `a[0].b.c`: those that `set`
    /// creates where they are missing. A path with a `..` anywhere in it has none.
    pub fn creatable_names(&self) -> Vec<&str> {
        let mut steps = match self {
            Self::Path(steps) if !descends(steps) => &steps[..],
            _ => &[],
        };
        let mut names = Vec::new();
        while let [before @ .., PathOp::Flatten, PathOp::Member(name)] = steps {
            names.insert(0, name.as_str());
            steps = before;
        }
        names
    }
}

fn descends(steps: &[PathOp]) -> bool {
    steps.iter().any(|step| match step {
        PathOp::Descend => true,
        PathOp::Flatten | PathOp::Member(_) | PathOp::Children | PathOp::Slice { .. } => false,
        PathOp::Union(paths) => paths.iter().any(|path| descends(path)),
        PathOp::Exists(path) => descends(path),
        PathOp::Compare(left, _, right) => {
            [left, right].iter().any(|side| matches!(side, Side::Path(path) if descends(path)))
        }
    })
}

/// One step of a path, which maps a node to a list of nodes.
#[derive(Debug, Clone, PartialEq)]
pub enum PathOp {
    /// The leaves of nested arrays. Any other node gives itself.
    Flatten,
    /// The node, then its descendants, parents first.
    Descend,
    /// An object's member.
    Member(String),
    /// An array's elements or an object's members.
    Children,
    /// An array's elements from `start` up to `end`. Negative bounds count from the array's end.
    Slice {
        /// The first index.
        start: i64,
        /// The index after the last, or `None` to take all the rest.
        end: Option<i64>,
    },
    /// What each path selects, in turn. An empty union selects nothing.
    Union(Vec<Vec<PathOp>>),
    /// The node, if the path selects anything from it.
    Exists(Vec<PathOp>),
    /// The node, if both sides exist and compare so. Only numbers have an order.
    Compare(Side, Comparison, Side),
}

/// One side of a [`PathOp::Compare`].
#[derive(Debug, Clone, PartialEq)]
pub enum Side {
    /// A constant.
    Literal(Literal),
    /// The first node that the path selects.
    Path(Vec<PathOp>),
}

/// A relation between two values. An array or object equals only the very same node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// A scalar written in a selector. A number is never NaN, but may be infinite.
#[derive(Debug, Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Literal {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
}

/// Compounds joined by combinators, which associate to the left. A compound is a list of tests
/// that must all hold.
#[derive(Debug, Clone, PartialEq)]
pub struct Chain {
    /// The leftmost compound.
    pub first: Vec<Test>,
    /// Each further compound, with how its node relates to the node before.
    pub rest: Vec<(Combinator, Vec<Test>)>,
}

/// What a compound's node is to the node of the compound on its left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Combinator {
    /// A proper descendant.
    Descendant,
    /// A child.
    Child,
    /// Another child of the same parent, before or after it.
    Sibling,
}

/// A yes/no question about a node.
#[derive(Debug, Clone, PartialEq)]
pub enum Test {
    /// It has this type.
    Kind(Kind),
    /// It is an object's member with this key.
    Key(String),
    /// It is the root.
    Root,
    /// It is an array's element at one of these positions.
    Position(Nth),
    /// The same, counting from the array's end.
    PositionFromEnd(Nth),
    /// It is `[]` or `{}`.
    Empty,
    /// The expression is truthy.
    Expr(Expr),
    /// The chains select one of its proper descendants when it is taken as the root.
    Has(Vec<Chain>),
}

/// A JSON type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// The positions `step`·n + `offset` for n ≥ 0, where the first element is 1. Both numbers are
/// small enough that sums of a few of them do not overflow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Nth {
    pub step: i128,
    pub offset: i128,
}

/// A computation on a node's value, which never fails.
#[derive(Debug, Clone, PartialEq)]
pub enum Expr {
    /// The node's value, written `x`.
    Node,
    /// A constant.
    Literal(Literal),
    /// An operator and its operands.
    Binary(Box<Expr>, Operator, Box<Expr>),
}

/// An operator of an [`Expr`]. On operands of the wrong type, arithmetic gives NaN and a test
/// gives false.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Operator {
    Multiply,
    Divide,
    Remainder,
    /// Adds numbers, or joins strings.
    Add,
    Subtract,
    /// Both numbers and strings have an order.
    Compare(Comparison),
    StartsWith,
    EndsWith,
    Contains,
    /// The left value if it is falsy, else the right.
    And,
    /// The left value if it is truthy, else the right.
    Or,
}
