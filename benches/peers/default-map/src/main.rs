//! The peers that leave `serde_json`'s map as it is.

use contest::{Runner, Value, Workload, corpus};
use rules::Rule;

fn main() -> std::io::Result<()> {
    contest::program::serve(runner)
}

/// `subject` is the name of a workload or a schema, a JSONPath query, or a count of rules.
fn runner(function: &str, subject: &str) -> Option<Runner> {
    let workload = Workload::named(subject);
    match function {
        "serde_json" => workload.map(peer_serde::serde_json),
        "sonic_rs" => workload.map(peer_simd::sonic_rs),
        "simd_json" => workload.map(peer_simd::simd_json),
        "structio_read" => workload.map(peer_direct::structio_read),
        "structio_write" => workload.map(peer_direct::structio_write),
        "jsony_read" => workload.map(peer_direct::jsony_read),
        "jsony_write" => workload.map(peer_direct::jsony_write),
        "macro_on_value" => workload.map(peer_schema::on_value),
        "macro_on_bytes" => workload.map(peer_schema::on_bytes),
        "json_text" => Some(peer_json_text::on_bytes(&corpus::schema(subject)?)),
        "path_on_value" => peer_query::json_path_on_value(subject).ok(),
        "path_on_bytes" => peer_query::json_path_on_bytes(subject).ok(),
        "path_replace" => peer_query::json_path_replace(subject, Value::Null).ok(),
        "rsonpath" => peer_query::rsonpath(subject).ok()?,
        "quamina" => {
            let rules = rules::generate(subject.parse().ok()?);
            peer_query::quamina(&rules.iter().map(Rule::quamina).collect::<Vec<_>>()).ok()
        }
        _ => None,
    }
}
