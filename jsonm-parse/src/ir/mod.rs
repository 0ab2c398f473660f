//! The pattern IR, to which json-m, JSPEC, ReJSON and JSON Schema are lowered.
//!
//! A [`Program`] holds any number of files in one arena, so a def is one node for all the files
//! that import it. A node may have several parents. Every cycle passes through a [`Node::Ref`], and
//! through an array or an object. Nodes are [normal](Program::push) by construction.

mod checkpoint;
mod container;
mod describe;
mod format;
mod kind;
mod literal;
mod node;
mod normal;
mod number;
mod number_set;
mod policy;
mod print;
mod program;
mod reading;
pub(crate) mod selector;
mod walk;
pub mod wording;

pub(crate) use checkpoint::Checkpoint;
pub(crate) use normal::latest;
pub use walk::{Users, walk};

pub use container::{
    Array, Claim, Count, Cover, Cut, DefaultValue, Entry, Field, Group, KeyRule,
    MAX_INTERLEAVE_STATES, Object, Operator, Pair, Presence, Unclaimed,
};
pub use format::Format;
pub use kind::{Kind, Kinds};
pub(crate) use literal::Literal;
pub use literal::Tag;
pub use node::{Custom, Node, StringTest};
pub use number::{Decimal, Number, NumberClass, NumberTest, Width};
pub use number_set::NumberSet;
pub use policy::{Boxing, Policy, TypeStyle};
pub use program::{
    Capture, CaptureId, CaptureKind, Def, DefId, Export, File, FileId, Label, Listing, NodeId,
    Origin, Program,
};
pub use reading::{Leniency, Position, Readings};
