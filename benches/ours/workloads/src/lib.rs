//! jsonm's code for the six workloads, with all functions and types.

use std::hint::black_box;

use contest::{Runner, Workload, built, dispatch};
use jsonm_runtime::ToJson;

/// The generated code. It is public so that all of it counts as build time.
pub mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

/// Times `is_match_slice`.
pub fn is_match_slice(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(patterns::$name::is_match_slice)
        };
    }
    dispatch!(workload, runner)
}

/// Times `validate_slice`, and on a refusal the reading of all that the error holds.
pub fn validate_slice(workload: Workload) -> Runner {
    validate_slice_then(workload, |error| {
        black_box((error.kind(), error.pointer(), error.offset(), error.expected()));
    })
}

/// Times `validate_slice`, and on a refusal the printing of the error to a string.
pub fn validate_slice_and_print(workload: Workload) -> Runner {
    validate_slice_then(workload, |error| drop(black_box(error.to_string())))
}

fn validate_slice_then(workload: Workload, report: fn(&jsonm_runtime::Error)) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(move |json| {
                patterns::$name::validate_slice(json).inspect_err(report).is_ok()
            })
        };
    }
    dispatch!(workload, runner)
}

/// Times `from_slice`.
pub fn from_slice(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| built(patterns::$name::from_slice(json)))
        };
    }
    dispatch!(workload, runner)
}

/// Times `write_json`.
pub fn write_json(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::writing(
                |text| patterns::$name::from_slice(text.as_bytes()).ok(),
                ToJson::write_json,
            )
        };
    }
    dispatch!(workload, runner)
}

/// Times `is_match`.
pub fn is_match(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_value(patterns::$name::is_match)
        };
    }
    dispatch!(workload, runner)
}
