//! The `jsonm-gen` command. `jsonm-gen --help` describes it.

fn main() -> std::process::ExitCode {
    jsonm_gen::run(std::env::args_os())
}
