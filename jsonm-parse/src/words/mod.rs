//! Turns a user's text into names for Rust, and into words for messages.

mod english;
pub mod names;
mod quote;

pub use english::singular;
pub use quote::*;
