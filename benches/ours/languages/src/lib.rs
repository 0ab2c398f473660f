//! The signup workload in JSPEC and in ReJSON, each beside a `.jsonm` pattern that means the same.

use contest::{Runner, built};

/// The generated code.
pub mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

/// One function of two equivalent patterns.
pub struct Pair {
    /// The language and the function.
    pub label: &'static str,
    /// The pattern in that language.
    pub other: Runner,
    /// The `.jsonm` pattern.
    pub twin: Runner,
}

/// The three main functions in both languages.
pub fn pairs() -> Vec<Pair> {
    macro_rules! pairs {
        ($language:literal, $other:ident, $twin:ident) => {
            [
                Pair {
                    label: concat!($language, ", `is_match_slice`"),
                    other: Runner::on_bytes(patterns::$other::is_match_slice),
                    twin: Runner::on_bytes(patterns::$twin::is_match_slice),
                },
                Pair {
                    label: concat!($language, ", `from_slice`"),
                    other: Runner::on_bytes(|json| built(patterns::$other::from_slice(json))),
                    twin: Runner::on_bytes(|json| built(patterns::$twin::from_slice(json))),
                },
                Pair {
                    label: concat!($language, ", `is_match`"),
                    other: Runner::on_value(patterns::$other::is_match),
                    twin: Runner::on_value(patterns::$twin::is_match),
                },
            ]
        };
    }
    let languages = [pairs!("JSPEC", jspec, jspec_twin), pairs!("ReJSON", rejson, rejson_twin)];
    languages.into_iter().flatten().collect()
}
