//! The sets of 10 and 100 rules, and the pattern that sets are held against.

use contest::{Runner, built};

/// The generated code.
pub mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

/// Times `is_match_slice` of a pattern that reads one field.
pub fn one_field() -> Runner {
    Runner::on_bytes(sets::one_field::is_match_slice)
}

/// Times `classify_slice` with 10 rules.
pub fn ten() -> Runner {
    use sets::ten::classify_slice;
    Runner::on_bytes(|json| built(classify_slice(json))).finding(|text| {
        rules::indices(classify_slice(text.as_bytes()).ok()?.iter().map(|rule| rule.name()))
    })
}

/// Times `classify_slice` with 100 rules.
pub fn hundred() -> Runner {
    use sets::hundred::classify_slice;
    Runner::on_bytes(|json| built(classify_slice(json))).finding(|text| {
        rules::indices(classify_slice(text.as_bytes()).ok()?.iter().map(|rule| rule.name()))
    })
}
