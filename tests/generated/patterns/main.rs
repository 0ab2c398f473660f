//! Tests of compiled patterns. The build script compiles them.

mod case_files;
mod cases;
mod functions;
mod serde;
mod types;
mod wide;
mod wide_patterns;

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}
