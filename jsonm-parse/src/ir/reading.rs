//! Where OpenAPI is read more leniently than it is written.
//!
//! Under `oneOf`, `not` and `if`, a part that matches more can make the whole match less. So the
//! front end notes each leniency, and simplifying [widens](super::Node::Widened) those places.

use std::collections::HashMap;

use super::{DefId, NodeId};

/// How a node matches more than its schema does by the letter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Leniency {
    /// An object does not require these keys, though `required` lists them.
    OneWay {
        /// Those that a response must have.
        read_only: Vec<String>,
        /// Those that a request must have.
        write_only: Vec<String>,
    },
    /// An `Or` of a schema and `null`, for `nullable`. By the letter, `null` is added only if it
    /// matches all of these nodes, and never if there is no list.
    Null(Option<Vec<NodeId>>),
}

/// What tests a whole value: the body of a def, or a child of an array or an object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    /// The body of this def.
    Def(DefId),
    /// This child.
    Child(NodeId),
}

/// The other readings of a program's OpenAPI documents.
#[derive(Debug, Clone, Default)]
pub struct Readings {
    /// For nodes that are not simplified yet.
    pub leniencies: HashMap<NodeId, Leniency>,
    /// What each of these positions must come to match too, once all simplifying is done.
    pub owed: Vec<(Position, NodeId)>,
    /// See [`Program::stricter_readings`](super::Program::stricter_readings).
    pub stricter: HashMap<NodeId, Vec<NodeId>>,
}
