//! The signup workload in JSPEC and in ReJSON, each beside a `.jsonm` pattern that means the same.

use contest::{Runner, built};

/// The generated code.
pub mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

fn runner(function: &str, pattern: &str) -> Option<Runner> {
    macro_rules! runners {
        ($($name:ident)*) => {
            match (function, pattern) {
                $(
                    ("is_match_slice", stringify!($name)) => Runner::on_bytes(patterns::$name::is_match_slice),
                    ("from_slice", stringify!($name)) => Runner::on_bytes(|json| built(patterns::$name::from_slice(json))),
                    ("is_match", stringify!($name)) => Runner::on_value(patterns::$name::is_match),
                )*
                _ => return None,
            }
        };
    }
    Some(runners!(jspec jspec_twin rejson rejson_twin))
}
