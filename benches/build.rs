//! Records the compiler and its flags, for the report's heading.

use std::env;
use std::error::Error;
use std::path::PathBuf;
use std::process::Command;

fn main() -> Result<(), Box<dyn Error>> {
    let version = Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS")?.replace('\x1f', " ");
    // `PROFILE` names only the profile that a custom one inherits from.
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let profile = out.iter().nth_back(3).unwrap_or_default();
    println!("cargo::rustc-env=BENCH_PROFILE={}", profile.display());
    println!("cargo::rustc-env=BENCH_RUSTC={}", String::from_utf8(version)?.trim());
    println!("cargo::rustc-env=BENCH_RUSTFLAGS={flags}");
    println!("cargo::rustc-env=BENCH_TARGET={}", env::var("TARGET")?);
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
