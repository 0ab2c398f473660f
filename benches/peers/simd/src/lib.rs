//! The serde types of the workloads, read by the two SIMD parsers.

use contest::{Runner, Workload, built, dispatch};

/// Builds the workload's types with sonic-rs.
pub fn sonic_rs(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| built(sonic_rs::from_slice::<peer_serde::$name::Root>(json)))
        };
    }
    dispatch!(workload, runner)
}

/// Builds the workload's types with simd-json.
///
/// It parses in place, so each document is first copied. The copy and the parser's own buffers
/// are reused.
pub fn simd_json(workload: Workload) -> Runner {
    let mut copy = Vec::new();
    let mut buffers = simd_json::Buffers::default();
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(move |json| {
                json.clone_into(&mut copy);
                built(simd_json::serde::from_slice_with_buffers::<peer_serde::$name::Root>(
                    &mut copy,
                    &mut buffers,
                ))
            })
        };
    }
    dispatch!(workload, runner)
}
