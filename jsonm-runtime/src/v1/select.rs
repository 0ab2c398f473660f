//! What selectors use.

pub use crate::select::*;
