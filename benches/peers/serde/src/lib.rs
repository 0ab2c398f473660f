//! The six workloads as serde types that check all that the patterns check.
//!
//! Strings borrow from the input, closed objects deny unknown fields, and regexes, ranges and
//! sizes are tested as each value is read.

#![allow(dead_code, reason = "the fields are built and never read")]

#[macro_use]
mod field;

pub mod canada;
pub mod citm;
pub mod helm_lock;
pub mod pull_request;
pub mod signup;
pub mod twitter;

use contest::{Runner, Workload, built, dispatch};

/// Builds the workload's types with `serde_json`.
pub fn serde_json(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| built(serde_json::from_slice::<$name::Root>(json)))
        };
    }
    dispatch!(workload, runner)
}
