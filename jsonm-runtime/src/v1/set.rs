//! What sets use.

pub use crate::set::*;
