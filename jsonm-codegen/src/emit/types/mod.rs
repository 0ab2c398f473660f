//! The types of patterns: how they are spelled and declared, and their methods and traits.

mod app;
mod context;
mod declare;
mod impls;
mod owned;
mod serialize;
mod spell;
mod write;

pub(super) use self::{context::Context, spell::tuple};
