//! The types of patterns: how they are spelled and declared, and their methods and traits.

pub(super) mod convert;
pub(super) mod declare;
pub(super) mod defaults;
mod entries;
pub(super) mod impls;
mod owned;
pub(super) mod serialize;
pub(super) mod spell;
mod write;
