//! The machine, the compiler and the versions that the figures belong to.

use std::fs;

use crate::data::Source;

const PEERS: [&str; 8] = [
    "jsonschema",
    "serde",
    "serde_json",
    "sonic-rs",
    "simd-json",
    "serde_json_path",
    "rsonpath-lib",
    "quamina",
];

pub fn heading(source: &Source) -> String {
    let profile = match env!("BENCH_PROFILE") {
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
         - serde_json's features: {features}\n\
         - Data: {source}\n",
        cpu = cpu(),
        rustc = env!("BENCH_RUSTC"),
        target = env!("BENCH_TARGET"),
        peers = PEERS.map(|name| format!("{name} {}", version(name))).join(", "),
        features = serde_json_features().join(", "),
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

/// Any crate can turn these on for all, and they change what a `Value` costs.
fn serde_json_features() -> Vec<&'static str> {
    let survives =
        |text: &str| contest::parse(text).is_some_and(|value| format!("{value}") == text);
    // jsonm's runtime and jsonschema both ask for the first.
    let features = [
        ("`float_roundtrip`", true),
        ("`preserve_order`", survives(r#"{"b":0,"a":0}"#)),
        ("`arbitrary_precision`", survives("1.00")),
    ];
    features.into_iter().filter_map(|(name, is_on)| is_on.then_some(name)).collect()
}
