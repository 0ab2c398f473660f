//! The workloads' schemas compiled by the jsonschema crate's macro.
//!
//! It uses the `regex` engine, the faster of its two, and leaves out `evaluate`, which jsonm has
//! nothing like and which would only add to the macro's build time.

use contest::{Runner, Value, Workload, dispatch};

#[rustfmt::skip] // It would indent the attribute further at each run.
macro_rules! validator {
    ($name:ident, $path:tt) => {
        #[allow(missing_docs, reason = "the macro does not document its methods")]
        pub mod $name {
            #[jsonschema::validator(
                path = $path,
                pattern_options = { engine = regex },
                methods = { evaluate = false }
            )]
            pub struct Validator;
        }
    };
}

validator!(canada, "../../workloads/schemas/canada.schema.json");
validator!(citm, "../../workloads/schemas/citm.schema.json");
validator!(helm_lock, "../../workloads/schemas/helm_lock.schema.json");
validator!(pull_request, "../../workloads/schemas/pull_request.schema.json");
validator!(signup, "../../workloads/schemas/signup.schema.json");
validator!(twitter, "../../workloads/schemas/twitter.schema.json");

/// Checks a parsed value.
pub fn on_value(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_value($name::Validator::is_valid)
        };
    }
    dispatch!(workload, runner)
}

/// Parses with `serde_json`, then checks the value.
pub fn on_bytes(workload: Workload) -> Runner {
    macro_rules! runner {
        ($name:ident) => {
            Runner::on_bytes(|json| {
                serde_json::from_slice::<Value>(json)
                    .is_ok_and(|value| $name::Validator::is_valid(&value))
            })
        };
    }
    dispatch!(workload, runner)
}
