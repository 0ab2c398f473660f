//! What the tests of compiled patterns share.
//!
//! A build script hands its patterns to a [`Suite`]. A test takes the code in with [`suite!`], and
//! puts texts to each pattern through a [`Trial`], which holds all of its functions, the interpreter
//! and `serde_json` to one answer.

pub mod cases;
mod compiled;
mod round_trip;
mod suite;
mod text;
mod trial;

pub use compiled::{Compiled, Typed};
pub use jsonm_parse::Language;
pub use suite::{Suite, load};
pub use text::{parse, repeats_a_key};
pub use trial::{Outcome, Trial, report};
