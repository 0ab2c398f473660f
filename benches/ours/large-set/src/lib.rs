//! The set of 1,000 rules, alone in a crate so that its build can be timed.

use contest::{Runner, built};

/// The generated code.
pub mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

/// Times `classify_slice` with 1,000 rules.
pub fn thousand() -> Runner {
    use sets::thousand::classify_slice;
    Runner::on_bytes(|json| built(classify_slice(json))).finding(|text| {
        rules::indices(classify_slice(text.as_bytes()).ok()?.iter().map(|rule| rule.name()))
    })
}
