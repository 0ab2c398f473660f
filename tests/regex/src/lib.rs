//! The regexes under test, and the code that is generated for them.

pub mod cases;

/// A module for each dialect. Its pattern is an object whose key `rN` holds case number N.
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/generated.rs"));
}
