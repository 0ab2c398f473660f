//! What the tests of compiled patterns share.
//!
//! A build script hands its patterns to a [`Suite`]. A test takes the code in with [`suite!`], and
//! puts texts to each pattern through a [`Trial`], which holds all of its functions, the interpreter
//! and `serde_json` to one answer.

pub mod cases;
mod compiled;
mod random_schemas;
mod round_trip;
mod suite;
mod text;
mod trial;

pub use compiled::{Compiled, Typed};
pub use jsonm_parse::Language;
pub use random_schemas::RandomSchemas;
pub use suite::{Front, Suite, compile_schemas, load, setting};
pub use text::{parse, repeats_a_key};
pub use trial::{Outcome, Trial, report};
