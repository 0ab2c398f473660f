//! The program that runs jsonm's code for the six workloads.

use contest::{Runner, Workload};

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

fn runner(function: &str, workload: &str) -> Option<Runner> {
    let make = match function {
        "is_match" => ours_workloads::is_match,
        // The build with `preserve_order` differs only on a `Value`, so it links nothing else.
        _ if cfg!(feature = "preserve_order") => return None,
        "is_match_slice" => ours_workloads::is_match_slice,
        "validate_slice" => ours_workloads::validate_slice,
        "validate_slice_and_print" => ours_workloads::validate_slice_and_print,
        "from_slice" => ours_workloads::from_slice,
        "write_json" => ours_workloads::write_json,
        _ => return None,
    };
    Workload::named(workload).map(make)
}
