//! The sets of 10, 100 and 1,000 rules, and the pattern that sets are held against.

use contest::{Runner, built};

/// The generated code.
pub mod sets {
    include!(concat!(env!("OUT_DIR"), "/sets.rs"));
}

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

fn runner(function: &str, count: &str) -> Option<Runner> {
    macro_rules! runner {
        ($classify_slice:path) => {
            Runner::on_bytes(|json| built($classify_slice(json))).finding(|text| {
                rules::indices(
                    $classify_slice(text.as_bytes()).ok()?.iter().map(|rule| rule.name()),
                )
            })
        };
    }
    Some(match (function, count) {
        ("one_field", _) => Runner::on_bytes(sets::one_field::is_match_slice),
        ("classify_slice", "10") => runner!(sets::ten::classify_slice),
        ("classify_slice", "100") => runner!(sets::hundred::classify_slice),
        ("classify_slice", "1000") => ours_large_set::thousand(),
        _ => return None,
    })
}
