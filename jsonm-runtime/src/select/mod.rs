//! What the code generated for a selector runs on.
//!
//! That code is written once against [`Document`]. [`tree`] implements it for a `Value`, and
//! [`text`] for raw JSON. The loops that go to any depth never recurse.

mod ancestry;
mod document;
mod edit;
mod entry;
mod memo;
mod operand;
mod paths;
mod search;
mod text;
mod trail;
mod tree;
mod walk;

pub use self::{
    document::{Child, Children, Document, KeyTree},
    entry::{all, first, in_text, locate, paths, replace_in_text, targets},
    memo::Memo,
    operand::Operand,
    search::{Next, Search},
    walk::Walk,
};
