//! What the code generated for a pattern or a schema runs on.
//!
//! That code has two *sides*: it walks a text with a [`Reader`], or a `Value` with a [`Checker`].
//! Each of those has the steps that look at one value once, and both keep a [`State`]. What is
//! built on those steps is written for both sides together, in [`steps`] and [`make`].

pub(crate) mod checker;
pub(crate) mod make;
mod memory;
pub(crate) mod reader;
pub(crate) mod shape;
mod side;
mod stack;
mod state;
pub(crate) mod steps;

pub use self::{
    checker::{Check, Checker},
    reader::{Reader, Scan},
};
pub(crate) use self::{
    memory::{Allowance, Growing, LESS_MEMORY},
    side::{Scalar, Side},
    stack::StackGuard,
    state::{Hashes, Macros, Mode, Outcome, State},
};
