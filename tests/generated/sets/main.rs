//! Tests of compiled sets. The build script compiles them.

mod cases;
mod documents;
mod forms;
mod random;

mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}
