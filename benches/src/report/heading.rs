//! The machine, the compiler and the versions that the figures belong to.

use std::fs;

use documents::Source;

use crate::programs::Origin;

const PEERS: [&str; 11] = [
    "jsonschema",
    "corvus-json-schema",
    "structio",
    "jsony",
    "serde",
    "serde_json",
    "sonic-rs",
    "simd-json",
    "serde_json_path",
    "rsonpath-lib",
    "quamina",
];

pub fn heading(source: &Source, origin: &Origin) -> String {
    let profile = match origin.profile.as_str() {
        "release" => "release profile".into(),
        "lto" => "release profile with thin LTO".into(),
        other => format!("**{other} profile**"),
    };
    let flags = match env!("BENCH_RUSTFLAGS") {
        "" => "no `RUSTFLAGS`".into(),
        flags => format!("`RUSTFLAGS=\"{flags}\"`"),
    };
    format!(
        "Speeds are MB/s of JSON text on one core.\n\n\
         - CPU: {cpu}\n\
         - Compiler: {rustc}, {target}, {profile}, {flags}\n\
         - Peers: {peers}\n\
         - Data: {source}\n",
        cpu = cpu(),
        rustc = env!("BENCH_RUSTC"),
        target = env!("BENCH_TARGET"),
        peers = PEERS.map(|name| format!("{name} {}", version(name))).join(", "),
    )
}

fn cpu() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        let (_, value) = info.lines().find(|line| line.starts_with(name))?.split_once(':')?;
        Some(value.trim())
    };
    let flags: Vec<&str> = field("flags").unwrap_or_default().split(' ').collect();
    let widest = [("avx512bw", " with AVX-512"), ("avx2", " with AVX2")]
        .into_iter()
        .find_map(|(flag, text)| flags.contains(&flag).then_some(text));
    [field("model name").unwrap_or(std::env::consts::ARCH), widest.unwrap_or_default()].concat()
}

fn version(package: &str) -> &'static str {
    let mut lines = include_str!("../../Cargo.lock").lines();
    lines.find(|line| *line == format!("name = \"{package}\""));
    lines.next().and_then(|line| line.split('"').nth(1)).unwrap_or("of unknown version")
}
