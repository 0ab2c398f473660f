//! The validators, exported to C. With `crate-type = ["staticlib"]`, any C build can link them.

include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
