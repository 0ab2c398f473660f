//! Generated code as the public part of a strict library. Building, linting and documenting this
//! crate is most of the test; a comment that became a doctest would fail too.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, unused)]
#![deny(unreachable_pub, unused_qualifications, trivial_casts, trivial_numeric_casts)]
#![deny(single_use_lifetimes, unused_lifetimes, unused_results, redundant_lifetimes)]
#![deny(clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::indexing_slicing)]

/// The code through `include!`, beside items with the names that it uses.
pub mod included {
    #[allow(dead_code)]
    enum Result {}
    #[allow(dead_code)]
    struct Ok;
    #[allow(dead_code)]
    mod std {}
    #[allow(dead_code)]
    mod jsonm_runtime {}

    include!(concat!(env!("OUT_DIR"), "/included.rs"));
}

include!(concat!(env!("OUT_DIR"), "/declaration.rs"));
