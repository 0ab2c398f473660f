//! corvus-json-schema, which turns on `serde_json`'s `preserve_order`, and the jsonschema macro
//! beside it.

use contest::{Runner, Workload, corpus};

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

/// `subject` is the name of a workload or a schema.
fn runner(function: &str, subject: &str) -> Option<Runner> {
    match function {
        "corvus_on_value" => Some(peer_corvus::on_value(&corpus::schema(subject)?)),
        "corvus_on_bytes" => Some(peer_corvus::on_bytes(&corpus::schema(subject)?)),
        "macro_on_value" => (Workload::named(subject).map(peer_schema::on_value))
            .or_else(|| peer_real_macro::on_value(subject)),
        _ => None,
    }
}
