//! The functions that make typed values: from a text, which they check in the same pass, and from a
//! `Value` that has passed its check.
//!
//! The maker of a large type returns it in a box. See the runtime's `making` for why.

mod choice;
mod container;
mod maker;
mod parts;

pub(super) use self::maker::Maker;
